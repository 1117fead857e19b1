import * as v from 'valibot';
import { isFailure, type Navigation } from '../../core/log/page-events';
import type { ReportHeader } from '../../core/protocol/session';
import type { WatchedStore } from '../link/watched-store';
import { eventsOf, type EventRow } from '../queries/page-events';
import type { TimelineRow } from '../queries/timeline-rows';

export type Act = EventRow<'step'> | EventRow<'navigation'>;

const size = v.pipe(v.number(), v.integer(), v.minValue(1));

/** A file may be from anywhere, and one from an older bridge has none of this. */
const surroundings = v.object({
  origin: v.fallback(v.optional(v.string()), undefined),
  address: v.fallback(v.optional(v.string()), undefined),
  browser: v.fallback(v.optional(v.string()), undefined),
  viewport: v.fallback(v.optional(v.object({ width: size, height: size })), undefined),
  locale: v.fallback(v.optional(v.string()), undefined),
  timeZone: v.fallback(v.optional(v.string()), undefined),
  storage: v.fallback(v.optional(v.record(v.string(), v.unknown())), undefined),
});

/** What happened in a page, up to its first error or some other moment. */
export interface Story {
  readonly header: ReportHeader;
  readonly surroundings: v.InferOutput<typeof surroundings>;
  /** The stores and the layers. */
  readonly parts: readonly WatchedStore[];
  /** Where and when the recording begins. `isLoad` if the page did too. */
  readonly start: { readonly address: string; readonly time: number; readonly isLoad: boolean };
  /** Where the page was at the end. */
  readonly address: string;
  /** What the user did after the start. */
  readonly acts: readonly Act[];
  readonly requests: readonly EventRow<'request'>[];
  readonly error: EventRow<'error'> | undefined;
  readonly end: number;
}

export const NO_EVENTS =
  "This history holds none of the page's events. Use a bug report, or an export of the whole page.";

const byTime = <Row extends TimelineRow>(rows: readonly Row[]): Row[] =>
  rows.toSorted((a, b) => a.entry.time - b.entry.time);

const isByBrowser = ({ way }: Navigation): boolean => way !== 'push' && way !== 'replace';

/** Undefined without a layer of events. It ends at `until`, or else at the first error. */
export function storyOf(parts: readonly WatchedStore[], header: ReportHeader = {}, until?: number): Story | undefined {
  const timeOf = ({ log }: WatchedStore): number => log!.at(log!.first)?.time ?? Infinity;
  const layers = parts.filter(({ status, log }) => status.layer === 'events' && log?.size);
  const [first] = layers.filter(({ status }) => status.frame === null).sort((a, b) => timeOf(a) - timeOf(b));
  if (!first) return undefined;
  const error =
    until === undefined ? byTime(eventsOf(layers, 'error')).find(({ event }) => isFailure(event)) : undefined;
  const end = until ?? error?.entry.time ?? Infinity;
  const untilEnd = <Row extends TimelineRow>(rows: readonly Row[]): Row[] =>
    byTime(rows).filter(({ entry }) => entry.time <= end);
  const navigations = untilEnd(eventsOf(layers, 'navigation').filter(({ store }) => store.status.frame === null));
  const facts = v.parse(v.fallback(surroundings, {}), first.log!.head);
  const opening = navigations.find(
    ({ store, entry }) => store === first && entry.seq === first.notes.all('page')[0]?.first,
  );
  const start = {
    address: opening?.event.address ?? (facts.address || navigations[0]?.event.address) ?? '/',
    time: timeOf(first),
    isLoad: opening?.event.way === 'load' || opening?.event.way === 'reload',
  };
  // The click or the key that submits a form is a step already.
  const steps = eventsOf(layers, 'step').filter(({ event }) => event.action !== 'submit');
  return {
    header,
    surroundings: facts,
    parts,
    start,
    address: navigations.at(-1)?.event.address ?? start.address,
    acts: untilEnd<Act>([...steps, ...navigations.filter((row) => row !== opening && isByBrowser(row.event))]),
    requests: untilEnd(eventsOf(layers, 'request')),
    error,
    end,
  };
}
