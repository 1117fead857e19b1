/** One line for each frame, starting with this function's own. */
export function captureStack(frames: number): string {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  Reflect.set(Error, 'stackTraceLimit', frames);
  const { stack = '' } = new Error();
  Reflect.set(Error, 'stackTraceLimit', limit);
  return stack.replace(/^Error\n/, '');
}
