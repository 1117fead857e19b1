import type { PatchPath } from '../../../store/vanilla';
import { cut } from '../../core/cut';
import { LIMITS } from '../../core/limits';
import { labelOfEvent } from '../../core/log/event-label';
import type { WatchedStore } from '../link/watched-store';
import { eventOf } from '../queries/row-kinds';
import type { TimelineRow } from '../queries/timeline-rows';
import { entryLabel, entrySummary, type Summary } from './entry-text';
import { eventSummary } from './event-text';
import { pathText } from './preview';

/** An error's message may have been made clearer since its entry was labelled. */
export function rowLabel(row: TimelineRow): string {
  const event = eventOf(row);
  return event ? cut(labelOfEvent(event), LIMITS.label) : entryLabel(row.entry);
}

/** A layer's numbers mean nothing to the user. */
export const rowName = (row: TimelineRow): string =>
  row.store.status.layer ? rowLabel(row) : `#${row.entry.seq} ${rowLabel(row)}`;

export function rowSummary(row: TimelineRow): Summary {
  const event = eventOf(row);
  return event ? { place: '', text: eventSummary(event) } : entrySummary(row.entry);
}

/** The way down to a component is long, and the row names the component already. */
export const placeText = ({ status }: WatchedStore, path: PatchPath): string => pathText(status.layer ? path : path);
