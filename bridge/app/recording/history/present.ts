import type { PatchPath } from '../../../../store/types/patch';
import type { Redaction } from '../../../core/codec/redaction';
import { diff, type Change } from '../../../core/diff/diff';
import { narrow, type Narrowed } from '../../../core/diff/narrow';
import type { EntryDetails } from '../../../core/log/entry';
import type { Log } from '../../../core/log/log';
import { ABSENT } from '../../../core/values/children';
import { formatPath } from '../../../core/values/path';
import type { Moment, Write, WriteName } from './write';
import { Listing, type ListingOptions } from './listing';

export interface HistoryEvents {
  onEntry(): void;
  onStatus(): void;
}

/** A store's present, and the entries that led to it. It never touches the app. */
export class Present {
  readonly listing: Listing;
  readonly log: Log;
  paused: boolean = false;
  /** Messages for the panel, by topic. */
  readonly notices: Map<string, string> = new Map();
  readonly events: HistoryEvents;
  private readonly redaction: Redaction | undefined;
  private missedWrites = false;
  private latest: Moment | undefined;

  constructor(first: Moment, options: ListingOptions, events: HistoryEvents) {
    this.latest = first;
    this.events = events;
    this.redaction = options.redaction;
    this.listing = new Listing(first, options);
    this.log = this.listing.log;
  }

  /** The log's head, unless recording is paused. */
  get moment(): Moment {
    return (this.latest ??= { state: this.log.head });
  }

  get takesPatchesAlone(): boolean {
    return !this.paused && !this.redaction?.root;
  }

  /** Adds a write by its patches, at a cost that no large collection on their paths adds to. */
  extend(patches: readonly Change[], { label, action }: WriteName, extra?: EntryDetails): void {
    if (patches.length === 0 && action === undefined) return;
    this.latest = undefined;
    this.append(ABSENT, patches, label, action === undefined ? extra : { action, ...extra });
  }

  /** Adds one of the app's writes, and returns its changes. While recording is paused, they are not worked out. */
  write(write: Write, extra?: EntryDetails): readonly Change[] | undefined {
    const { state, patches, previous, label, action, filtered, mark } = write;
    const isIdle = Object.is(state, this.moment.state);
    this.latest = { state, mark };
    if (this.paused) {
      this.missedWrites ||= !isIdle;
      return isIdle ? [] : undefined;
    }
    const { head } = this.log;
    const { changes, replaced }: Narrowed =
      patches && previous === head ? narrow(patches, head, state, this.log) : { changes: diff(head, state, this.log) };
    const hasOwnDetails = replaced || filtered || action !== undefined || mark !== undefined;
    const details = hasOwnDetails
      ? { replaced, action, mark, ...extra, ...(filtered && { origin: 'filtered' as const }) }
      : extra;
    const isWorthListing = changes.length > 0 || (!filtered && (!isIdle || action !== undefined));
    if (isWorthListing) this.append(state, changes, label === undefined ? label : String(label), details);
    return changes;
  }

  /** Lists what changed no state, such as a write that threw. */
  note(label: string | undefined, details: EntryDetails | undefined): void {
    this.append(this.log.head, [], label === undefined ? label : String(label), details);
  }

  /** Makes a state the present, as an entry, also while recording is paused. */
  become({ state, mark }: Moment, label: string | undefined, details: EntryDetails): void {
    this.catchUp();
    this.latest = { state, mark };
    this.append(state, diff(this.log.head, state, this.log), label, { ...details, mark });
  }

  /** Starts the log again. */
  restart(moment: Moment, label: string): void {
    const { state, mark } = (this.latest = moment);
    const previous = this.log.head;
    this.missedWrites = false;
    const changes: Change[] = Object.is(state, previous) ? [] : [{ op: 'replace', path: [], value: state, previous }];
    this.append(state, changes, label, { origin: 'start', mark });
    this.events.onStatus();
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    if (!paused) this.catchUp();
  }

  /** Records what changed while recording was paused. */
  catchUp(): void {
    if (!this.missedWrites) return;
    this.missedWrites = false;
    this.become(this.moment, 'Changes while paused', { origin: 'gap' });
  }

  notify(topic: string, notice: string | undefined): void {
    if (notice === undefined) this.notices.delete(topic);
    else this.notices.set(topic, this.redaction?.censor(notice) ?? notice);
    this.events.onStatus();
  }

  readonly describePath = (path: PatchPath): string =>
    this.redaction ? this.redaction.censor(formatPath(this.redaction.cut(path))) : formatPath(path);

  private append(
    state: unknown,
    changes: readonly Change[],
    label: string | undefined,
    details: EntryDetails | undefined,
  ): void {
    this.listing.append(state, changes, label, details);
    this.events.onEntry();
  }
}
