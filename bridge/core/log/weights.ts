import { weigh } from '../values/weigh';
import type { Entry } from './entry';

const ENTRY_BYTES = 200;
const CHANGE_BYTES = 160;

/**
 * What keeping an entry takes, beyond what the app holds. A new value is the app's until a later entry replaces it, and
 * is counted then. An object counts for more, since the app may have put an equal copy in its place in between.
 */
export function weighEntry({ label, changes, details }: Entry): number {
  let bytes = ENTRY_BYTES + changes.length * CHANGE_BYTES + (label?.length ?? 0);
  for (const { previous, value, move } of changes)
    if (move === undefined && previous !== undefined)
      bytes += weigh(previous, value) * (typeof previous === 'object' ? 1.5 : 1);
  if (details?.action !== undefined) bytes += weigh(details.action);
  return details?.error === undefined ? bytes : bytes + weigh(details.error) + weigh(details.errorStack);
}
