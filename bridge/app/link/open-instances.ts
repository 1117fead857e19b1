import type { Redaction } from '../../core/codec/redaction';
import { diffInto, type Change, type DiffOptions } from '../../core/diff/diff';
import type { Entry } from '../../core/log/entry';
import { holdsCollections } from '../../core/values/children';

/** A small instance reads better as one value. One that holds collections could be any size. */
function swapsLargeInstance({ op, value, previous }: Change): boolean {
  return op === 'replace' && typeof value === 'object' && (holdsCollections(value) || holdsCollections(previous));
}

/** The page keeps class instances whole, to hand them back on a jump. The panel only needs what differs in them. */
export function openInstances(entry: Entry, options: DiffOptions, redaction: Redaction | undefined): Entry {
  if (!entry.changes.some(swapsLargeInstance)) return entry;
  const changes: Change[] = [];
  for (const change of entry.changes) {
    const { path, previous, value } = change;
    const start = changes.length;
    if (!swapsLargeInstance(change)) {
      changes.push(change);
      continue;
    }
    diffInto(changes, previous, value, path, { ...options, intoInstances: true });
    for (const inner of redaction ? changes.slice(start) : []) redaction!.noteInside(path, value, inner.path);
  }
  return { ...entry, changes };
}
