import { replayed } from './replayed';

/** Most of a stack's cost is its text, which the engine writes only once it is read. */
export function captureError(frames: number): Error {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  Reflect.set(Error, 'stackTraceLimit', frames);
  const error = new Error();
  Reflect.set(Error, 'stackTraceLimit', limit);
  return error;
}

/** One line for each frame, without the first `skipped`. */
export function framesOf({ stack }: { stack?: unknown }, skipped: number): string {
  // An app's own `Error.prepareStackTrace` may give anything.
  return typeof stack === 'string'
    ? stack
        .replace(/^Error:? ?\n/, '')
        .split('\n')
        .slice(skipped)
        .join('\n')
    : '';
}

/** One line for each frame, starting with this function's own. The caller passes over the first `ownFrames`. */
export function captureStack(frames: number, ownFrames: number = 0): string {
  const earlier = replayed();
  if (earlier) return ('-\n'.repeat(ownFrames) + earlier.callers()).split('\n', frames).join('\n');
  return framesOf(captureError(frames + 1), 1);
}
