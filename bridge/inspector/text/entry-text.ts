import type { Change } from '../../core/diff/diff';
import type { Entry, EntryDetails } from '../../core/log/entry';
import { formatCount, pathText, preview } from './preview';

const DURING_VISIT = 'Made while the app was in the past';

export const VISIT_NOTES: Record<NonNullable<EntryDetails['visit']>, string> = {
  background: `${DURING_VISIT}, and applied to the present.`,
  guessed: `${DURING_VISIT}. Its effect on the present is a guess, from what writes with this label did before.`,
  conflicted: `${DURING_VISIT}. What conflicted with the present is left out.`,
};

/** A move is two changes, which count as one. */
export function countChanges(changes: readonly Change[]): number {
  let count = 0;
  for (const { op, move } of changes) if (op !== 'remove' || move === undefined) count++;
  return count;
}

/** An update with no label is named by what it changed. */
export function entryLabel({ label, changes, details }: Entry): string {
  if (label) return label;
  const paths =
    changes.length > 0 ? changes.slice(0, 4).map(({ path }) => path) : (details?.replaced ?? []).slice(0, 4);
  const names = [...new Set(paths.map(pathText))];
  if (names.length === 0) return 'No change';
  return names.slice(0, 3).join(', ') + (changes.length > 3 ? ', …' : '');
}

function describeChange({ op, path, value, previous, move }: Change, withPath: boolean): string {
  const place = withPath ? `${pathText(path)} ` : '';
  if (move !== undefined) return `${place}moved`;
  if (op === 'replace') return `${place}${preview(previous, 20, 1)} → ${preview(value, 20, 1)}`;
  return op === 'add' ? `+ ${place}${preview(value, 30, 1)}` : `− ${place}${preview(previous, 30, 1)}`;
}

export function entrySummary({ label, changes, details }: Entry): string {
  const count = countChanges(changes);
  const { payload } = (details?.action ?? {}) as { payload?: unknown };
  if (count === 0 && payload !== undefined) return `payload: ${preview(payload, 40, 1)}`;
  if (count === 0) return details?.origin === 'start' ? '' : 'no change';
  if (count === 1)
    return describeChange(
      changes.at(-1)!,
      Boolean(label) && !(details?.origin === 'panel' && label!.endsWith(pathText(changes.at(-1)!.path))),
    );
  if (!label) return formatCount(count, 'change');
  const roots = new Set(changes.slice(0, 50).map(({ path }) => pathText(path.slice(0, 1))));
  return `${formatCount(count, 'change')} in ${[...roots].slice(0, 4).join(', ')}`;
}

export function formatTime(time: number): string {
  // A Redux DevTools export of actions has no times.
  if (time === 0) return '';
  const date = new Date(time);
  return `${date.toTimeString().slice(0, 8)}.${String(date.getMilliseconds()).padStart(3, '0')}`;
}
