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

/** One line for each frame, starting with this function's own. */
export function captureStack(frames: number): string {
  return framesOf(captureError(frames + 1), 1);
}
