import type { Patch } from '../../../store/types/patch';
import { Redaction } from '../../core/codec/redaction';
import { diff } from '../../core/diff/diff';
import { narrow } from '../../core/diff/narrow';
import { typeOfAction, type Entry } from '../../core/log/entry';
import { writtenToPairs } from '../../core/masking/named-pairs';
import { recordsOf } from '../../core/protocol/records';
import { slicesOf, type History } from '../../core/protocol/session';
import { weigh } from '../../core/values/weigh';
import type { OwnChange } from '../adapters/own-adapter';
import { watchOnly } from '../adapters/watch-only';
import { pageEvents } from '../page/events';
import { captureError, framesOf } from '../page/stack';
import { pageBudget } from '../recording/history/budget';
import { withoutEqualValues } from '../recording/history/equal-values';
import type { Offer } from '../recording/offers';
import { Queue, toEntry } from './queue';

interface Write {
  readonly state: unknown;
  readonly patches?: readonly Patch[] | undefined;
  readonly site?: Error;
}

const FRAMES = 16;
/** Those of `captureError`, `hear` and the subscriber. */
const OWN_FRAMES = 3;
const SITE_BYTES = 1_000;

/** One store's latest states. They are immutable, so they are only kept, and compared once a report is asked for. */
export class StoreTrack extends Queue<Write> {
  readonly name: string;
  readonly stop: () => void;
  private readonly offer: Offer;
  private readonly redaction: Redaction;
  private base: unknown;
  private latest: unknown;

  constructor(name: string, offer: Offer, onEntry: () => void) {
    super();
    const source = watchOnly(offer.source);
    if (!source)
      throw new TypeError(
        `startRecorder: "${name}" must be a store, with getState and subscribe, or a QueryClient, or an adapter`,
      );
    this.name = name;
    this.offer = offer;
    this.redaction = new Redaction(offer.redact ?? [], pageBudget().secrets);
    this.base = this.latest = source.read();
    this.redaction.learn(this.base, []);
    this.add('Initial state', { origin: 'start' }, { state: this.base });
    this.stop = source.subscribe((change = {}) => {
      try {
        this.hear('state' in change ? change.state : source.read(), change);
        onEntry();
      } catch {
        // The next entry has this one's changes.
      }
    });
  }

  override dropOldest(): ReturnType<Queue<Write>['dropOldest']> {
    const item = super.dropOldest();
    this.base = item.state;
    return item;
  }

  /** As it is at this moment. */
  take(): History {
    const { redaction, name } = this;
    const { itemKeys = [], describe } = this.offer;
    // A store that has been quiet for long still has its state.
    if (!this.oldest) this.add('Initial state', { origin: 'start' }, { state: this.base });
    const { base, kept } = this;
    const typed: string[] = [];
    let previous = base;
    const entries = kept.map((item): Entry => {
      const { state, patches, site } = item;
      const details = site ? { ...item.details, stack: framesOf(site, OWN_FRAMES) } : item.details;
      const { changes } = patches
        ? narrow(patches, previous, state, { itemKeys })
        : { changes: diff(previous, state, { itemKeys }) };
      for (const { path } of redaction.root ? changes : []) redaction.noteChange(state, path);
      typed.push(...writtenToPairs(changes, () => state));
      previous = state;
      return withoutEqualValues(toEntry({ ...item, details }, changes));
    });
    const notes = kept.flatMap((item) => item.notes);
    return {
      header: { frame: null, name, kind: 'generic', start: 0 },
      slices: () => slicesOf(recordsOf(base, entries, itemKeys, notes, redaction), redaction, describe),
      typed,
    };
  }

  private hear(state: unknown, { label, action, patches, previous }: OwnChange): void {
    if (Object.is(state, this.latest) && action === undefined) return;
    const name = label ?? typeOfAction(action);
    const details = action === undefined ? undefined : { action };
    const write = { state, patches: previous === this.latest ? patches : undefined, site: captureError(FRAMES) };
    const item = this.add(name, details, write, weigh(this.latest, state) + weigh(action) + SITE_BYTES);
    const cause = pageEvents().current();
    if (cause) item.notes.push({ ...cause, first: item.seq, last: item.seq });
    this.latest = state;
    // Now, so that the screen and the requests that follow are masked as they are recorded.
    this.redaction.learn(state, []);
  }
}
