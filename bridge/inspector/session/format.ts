/** Long work calls this between slices, with how far it is from 0 to 1. It rejects when the user has cancelled. */
export type Pause = (progress: number) => Promise<void>;

/** The file cannot be opened. The message names the cause. */
export class SessionFileError extends Error {
  override readonly name: string = 'SessionFileError';
}

export const FORMAT_NAME = 'mcrel-session';
/** Version 1 holds one store, and is still written for one. Version 2 holds a whole page. */
export const FORMAT_VERSION = 2;

/** Also after unzipping. An engine's longest string is about twice this. */
export const MAX_FILE_BYTES = 256_000_000;
