import type { ScreenBatch } from '../log/notes';

/**
 * The name of the registered symbol under which a recorded page takes a `StartScreen`. A debugger brings the recorder,
 * so that no app has it in its bundle. The two are updated apart, so a new shape needs a new key.
 */
export const SCREEN_KEY = 'mcrel.screen.1';

/** The page's layer, as its recorder sees it. */
export interface ScreenLog {
  /** Why the page is not recorded at this moment, if it is not. */
  readonly hold: 'past' | 'paused' | undefined;
  /** False once the last snapshot has left the history. */
  readonly hasSnapshot: boolean;
  add(batch: ScreenBatch): void;
  /** An image or a font, as a data: address. */
  addFile(address: string, data: string): void;
  /** Asks for a call of `flush`. */
  wake(): void;
  notify(notice: string | undefined): void;
}

export interface ScreenRecording {
  /** Adds what has been recorded since the last call, and takes a snapshot if one is due. */
  flush(): void;
  /** Goes on after the page was too large or too busy. */
  resume(): void;
  stop(): void;
}

export type StartScreen = (log: ScreenLog) => ScreenRecording;
