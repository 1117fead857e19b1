import type { Redaction } from '../../core/codec/redaction';
import { diffInto, type Change } from '../../core/diff/diff';
import type { Entry } from '../../core/log/entry';
import { entriesOf } from '../../core/values/children';
import { isContainer, kindOf } from '../../core/values/kind';

/** A small instance reads better as one value. One that holds collections could be any size. */
function swapsLargeInstance({ op, value, previous }: Change): boolean {
  if (op !== 'replace' || typeof value !== 'object' || kindOf(value) !== 'instance' || kindOf(previous) !== 'instance')
    return false;
  for (const [, child] of entriesOf(value!, 'instance')) if (isContainer(kindOf(child))) return true;
  return false;
}

/** The page keeps class instances whole, to hand them back on a jump. The panel only needs what differs in them. */
export function openInstances(entry: Entry, redaction: Redaction | undefined): Entry {
  // A change below an instance was not noted by the redaction, so under redaction instances go whole.
  if (redaction || !entry.changes.some(swapsLargeInstance)) return entry;
  const changes: Change[] = [];
  for (const change of entry.changes) {
    const { path, previous, value } = change;
    if (swapsLargeInstance(change)) diffInto(changes, previous, value, path, { intoInstances: true });
    else changes.push(change);
  }
  return { ...entry, changes };
}
