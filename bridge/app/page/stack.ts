/** One line for each frame, starting with this function's own. */
export function captureStack(frames: number): string {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  Reflect.set(Error, 'stackTraceLimit', frames);
  const stack: unknown = new Error().stack;
  Reflect.set(Error, 'stackTraceLimit', limit);
  // An app's own `Error.prepareStackTrace` may give anything.
  return typeof stack === 'string' ? stack.replace(/^Error:? ?\n/, '') : '';
}
