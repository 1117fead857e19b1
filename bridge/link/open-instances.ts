import { diffInto, type Change } from '../diff/diff';
import type { Entry } from '../history/entry';
import { kindOf } from '../values/kind';

function swapsInstance({ op, value, previous }: Change): boolean {
  return (
    op === 'replace' && typeof value === 'object' && kindOf(value) === 'instance' && kindOf(previous) === 'instance'
  );
}

/** The page keeps class instances whole, to hand them back on a jump. The panel only needs what differs in them. */
export function openInstances(entry: Entry): Entry {
  const { changes } = entry;
  if (!changes.some(swapsInstance)) return entry;
  const opened: Change[] = [];
  for (const change of changes) {
    const inner: Change[] = [];
    if (swapsInstance(change)) diffInto(inner, change.previous, change.value, change.path, { intoInstances: true });
    // A large instance is worth opening. A small one reads better as one value, and is safe if it was mutated since.
    if (inner.length > 0 && inner.every(({ path }) => path.length > change.path.length + 1)) {
      for (const part of inner) opened.push(part);
    } else opened.push(change);
  }
  return { ...entry, changes: opened };
}
