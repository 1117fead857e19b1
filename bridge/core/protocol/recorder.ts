/** The function through which a frame under test passes its stores' messages to the test runner. */
export const RECORDER_BINDING = '__mcrelRecord';

/** The name of the registered symbol under which that frame has its `RecorderControls`. */
export const RECORDER_CONTROLS = 'mcrel.recorder.1';

export interface RecorderControls {
  readonly documentId: string;
  send(json: string): void;
  /** Resolves when the test runner has all that the stores hold. */
  drain(): Promise<void>;
}
