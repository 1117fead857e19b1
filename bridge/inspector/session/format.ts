/** Long work calls this between slices, with how far it is from 0 to 1. It rejects when the user has cancelled. */
export type Pause = (progress: number) => Promise<void>;

/** The file cannot be opened. The message names the cause. */
export class SessionFileError extends Error {
  override readonly name: string = 'SessionFileError';
}

/** Also after unzipping. An engine's longest string is about twice this. */
export const MAX_FILE_BYTES = 256_000_000;
