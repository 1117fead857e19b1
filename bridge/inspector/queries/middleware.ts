/** Redux's own name for the rest of the chain, as the only parameter of a function. */
const TAKES_NEXT = /\bnext\s*(:[^=()]*)?\)?\s*=>|\bfunction\s*\w*\s*\(next\s*[:)]/;
/** An action that the middleware builds on the spot is its own, so only a bare name counts. */
const CALLS_NEXT = /(^|[^.\w$])next\([\w$]+( as [\w$]+)?\)/;
/** A longer line is minified, and holds much else. */
const MAX_LINE = 200;

/** Whether a line of `source` is a Redux middleware's `next(action)`, which only passes an action on. */
export function passesActionOn(source: string, line: number): boolean {
  const text = source.split('\n', line).at(-1)!;
  return text.length <= MAX_LINE && CALLS_NEXT.test(text) && !/dispatch\(/i.test(text) && TAKES_NEXT.test(source);
}
