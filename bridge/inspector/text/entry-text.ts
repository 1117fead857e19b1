import { startsMove, type Change } from '../../core/diff/diff';
import type { Entry, EntryDetails } from '../../core/log/entry';
import { kindOf } from '../../core/values/kind';
import { meaningOf } from '../../core/values/meaning';
import { failureOf, subjectOf } from './action-text';
import { describeAreas } from './areas';
import { formatCount, pathText, preview } from './preview';

const IN_THE_PAST = 'Made while the app was in the past';

export const VISIT_NOTES: Record<NonNullable<EntryDetails['visit']>, string> = {
  background: `${IN_THE_PAST}, and applied to the present.`,
  guessed: `${IN_THE_PAST}. Its effect on the present is a guess, since the library reports only the state that it led to.`,
  conflicted: `${IN_THE_PAST}. What conflicted with the present is left out.`,
};

export const UNTRACED_NOTES: Record<NonNullable<EntryDetails['untraced']>, string> = {
  burst:
    'It came in a burst, which had used up the time for call sites. Capture every call site, in the ⋮ menu, lifts that limit.',
  off: 'The app turns call sites off with trace: false. Capture every call site, in the ⋮ menu, overrides that.',
};

const largeCounts = new WeakMap<readonly Change[], number>();

/** A move is two changes, which count as one. */
export function countChanges(changes: readonly Change[]): number {
  const isLarge = changes.length > 1_000;
  if (isLarge && largeCounts.has(changes)) return largeCounts.get(changes)!;
  let count = 0;
  for (const change of changes) if (!startsMove(change)) count++;
  if (isLarge) largeCounts.set(changes, count);
  return count;
}

/** An update with no label is named by what it changed. */
export function entryLabel({ label, changes, details }: Entry): string {
  const subject = subjectOf(details?.action);
  if (label || subject) return label && subject ? `${subject} ${label}` : (subject ?? label!);
  if (details?.error !== undefined) return 'Update';
  if (changes.length > 3) return describeAreas(changes);
  const paths = changes.length > 0 ? changes.map(({ path }) => path) : (details?.replaced ?? []);
  const names = [...new Set(paths.slice(0, 3).map(pathText))];
  if (names.length === 0) return 'No change';
  return names.join(', ') + (paths.length > 3 ? ` and ${paths.length - 3} more` : '');
}

/** A line about an entry. Where room is short, the middle of `place` is what can go. */
export interface Summary {
  readonly place: string;
  readonly text: string;
}

function describeChange({ op, path, value, previous, move }: Change, withPath: boolean): Summary {
  const place = withPath ? `${pathText(path)} ` : '';
  if (move !== undefined) return { place, text: 'moved' };
  if (op === 'replace') {
    const sides = [preview(previous, 20, 1), preview(value, 20, 1)];
    // Between two values of one class, its name would take the room of what differs.
    const type = meaningOf(value) || kindOf(value) === 'date' ? `${sides[1]!.split(' ', 1)[0]} ` : '';
    return {
      place,
      text: sides.map((side) => (sides[0]!.startsWith(type) ? side.slice(type.length) : side)).join(' → '),
    };
  }
  return { place: `${op === 'add' ? '+' : '−'} ${place}`, text: preview(op === 'add' ? value : previous, 30, 1) };
}

export function entrySummary(entry: Entry): Summary {
  const { label, changes, details } = entry;
  const plain = (text: string): Summary => ({ place: '', text });
  const failure = failureOf(entry);
  if (failure !== undefined) return plain(failure);
  const count = countChanges(changes);
  const { payload } = (details?.action ?? {}) as { payload?: unknown };
  if (count === 0 && payload !== undefined && !details?.equal) return plain(`payload: ${preview(payload, 40, 1)}`);
  if (count === 0) return plain(details?.origin === 'start' ? '' : 'no change');
  if (count === 1) {
    const change = changes.at(-1)!;
    return describeChange(
      change,
      Boolean(label) && !(details?.origin === 'panel' && label!.endsWith(pathText(change.path))),
    );
  }
  const isReorder = count * 2 === changes.length;
  const where = label ? describeAreas(changes) : '';
  if (isReorder) return plain(`reordered ${where}`.trim());
  return plain(formatCount(count, 'change') + (where && ` in ${where}`));
}

export function formatTime(time: number): string {
  // A Redux DevTools export of actions has no times.
  if (time === 0) return '';
  const date = new Date(time);
  return `${date.toTimeString().slice(0, 8)}.${String(date.getMilliseconds()).padStart(3, '0')}`;
}
