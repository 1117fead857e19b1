import { entriesOf, viewOf } from './children';
import { isContainer, kindOf } from './kind';
import { meaningOf } from './meaning';

/** Every key, description and value without children that the debugger could show of `roots`. */
export function* leavesOf(roots: unknown[]): Generator<unknown> {
  const seen = new Set<unknown>();
  while (roots.length > 0) {
    const held = roots.pop();
    if (typeof held === 'object' && seen.size === seen.add(held).size) continue;
    const value = viewOf(held);
    const kind = kindOf(value);
    if (kind === 'opaque') yield meaningOf(value, kind)?.text;
    if (!isContainer(kind)) {
      yield value;
      continue;
    }
    try {
      for (const [key, child] of entriesOf(value as object, kind))
        roots.push(child, kind === 'array' ? undefined : key);
    } catch {
      // What cannot be read cannot be shown either.
    }
  }
}
