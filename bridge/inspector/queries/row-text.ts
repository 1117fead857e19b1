import type { PatchPath } from '../../../store/vanilla';
import { cut } from '../../core/cut';
import { LIMITS } from '../../core/limits';
import { labelOfEvent } from '../../core/log/event-label';
import { eventOf } from './row-kinds';
import type { TimelineRow } from './timeline-rows';
import { entryLabel, entrySummary, type Summary } from '../text/entry-text';
import { eventSummary } from '../text/event-text';
import { pathText } from '../text/preview';

const MAX_SHORTENED = 200;

/** An error's message may have been made clearer since its entry was labelled. */
export function rowLabel(row: TimelineRow): string {
  const event = eventOf(row);
  return event ? cut(labelOfEvent(event), LIMITS.label) : entryLabel(row.entry);
}

/** A layer's numbers mean nothing to the user. */
export const rowName = (row: TimelineRow): string =>
  row.store.status.layer ? rowLabel(row) : `#${row.entry.seq} ${rowLabel(row)}`;

/** A component's entry is labelled with its name. Its key in the tree may add a React key or a number. */
function belowComponent(path: PatchPath, label: string | undefined): PatchPath {
  const at = path.findLastIndex((key) => typeof key === 'string' && (key === label || key.startsWith(`${label} `)));
  return at < path.length - 1 ? path.slice(at + 1) : path.slice(-1);
}

/** A path in a row's state, without the way down to the component that the row names. */
export const placeText = ({ store, entry }: TimelineRow, path: PatchPath): string =>
  pathText(store.status.layer ? belowComponent(path, entry.label) : path);

export function rowSummary(row: TimelineRow): Summary {
  const { store, entry } = row;
  const event = eventOf(row);
  if (event) return { place: '', text: eventSummary(event) };
  if (!store.status.layer || entry.changes.length > MAX_SHORTENED) return entrySummary(entry);
  const changes = entry.changes.map((change) => ({ ...change, path: belowComponent(change.path, entry.label) }));
  return entrySummary({ ...entry, changes });
}
