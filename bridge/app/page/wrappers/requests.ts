import { describeAddress } from '../describe-address';
import type { RecordedRequest, RequestFacts } from '../page-listener';
import { isDevServerAddress, type Owner, type Pause, type Withheld } from '../pause/pause';
import { isGraphqlQuery } from './graphql';

/** A request, or a read of its body, until the app has had the result. */
export interface Trip {
  owner: Owner;
  /** Worked out only in a jump. A read of a body has none. */
  readonly describe?: () => RequestFacts;
  /** Set for one that was started since the jump. */
  abort?: (() => void) | undefined;
  /** A read of a stream, which may never end. */
  readonly isEndless?: boolean;
  rivalry?: Rivalry | undefined;
  /** Gives the app the result, which has come and waits for an earlier rival's. */
  deliver?: (() => void) | undefined;
}

/**
 * A request that the present was waiting for, and those that repeat it. An effect that the jump cleaned up ignores its
 * reply, and asks again on the return. So a repeat counts if no reply before it has written to a store.
 */
interface Rivalry {
  readonly label: string;
  readonly originals: Set<Trip>;
  readonly repeats: Trip[];
  hasWritten: boolean;
  wasAborted: boolean;
}

export interface Transport {
  readonly send: () => void;
  /** Fails the request as aborted, whether or not it was sent. */
  readonly abort: () => void;
}

const keyOf = ({ method, address, body }: RequestFacts): string =>
  `${method} ${address} ${typeof body === 'string' ? body : ''}`;

export const labelOf = ({ method, address }: Omit<RequestFacts, 'body'>): string =>
  `${method} ${describeAddress(address)}`;

export const isRead = ({ method, body }: RequestFacts): boolean =>
  method === 'GET' || method === 'HEAD' || (method === 'POST' && isGraphqlQuery(body));

/** Decides, for fetch and XMLHttpRequest alike, whether a request is sent, and when and for whom its reply runs. */
export class Requests {
  private readonly pause: Pause;
  private readonly open = new Set<Trip>();
  private readonly unsent = new Map<Trip, Withheld>();
  /** Kept after their headers, since a body may never end. */
  private readonly sentByPast = new Set<Trip>();
  private hasLostStream = false;
  private rivalries = new Map<string, Rivalry>();
  /** The requests of the latest return. One that is made again afterwards is a poll, and real. */
  private readonly repeated = new Set<string>();
  /** Set while an original's reply runs: the read of its body belongs to it. */
  private current: Rivalry | undefined;

  constructor(pause: Pause) {
    this.pause = pause;
  }

  /** Whether the return's effects are waiting for a reply. */
  get isReturnWaiting(): boolean {
    return [...this.open].some(({ owner, rivalry, isEndless }) => owner === 'return' && !rivalry && !isEndless);
  }

  /** Call before a request of the present is sent. */
  record(facts: RequestFacts): RecordedRequest | undefined {
    return isDevServerAddress(facts.address) ? undefined : this.pause.listener?.onRequest(facts);
  }

  /** For a request that is sent as the app made it, and for the read of a body. */
  watch(describe?: () => RequestFacts, isEndless: boolean = false): Trip {
    const { owner, phase } = this.pause;
    const trip: Trip = {
      owner: isEndless && phase === 'live' ? 'present' : owner,
      isEndless,
      ...(describe && { describe }),
    };
    if (!describe && !isEndless) {
      (trip.rivalry = this.current)?.originals.add(trip);
      if (trip.rivalry || owner === 'present') this.pause.waiting.reserve(trip);
    }
    if (isEndless && owner === 'return') this.hasLostStream = false;
    this.open.add(trip);
    return trip;
  }

  /** For a request that the past or the return makes. It is sent, withheld or aborted. */
  route(trip: Trip, facts: RequestFacts, { send, abort }: Transport): void {
    const { pause } = this;
    const key = keyOf(facts);
    const isRepeatedPoll = pause.phase === 'live' && trip.owner === 'return' && this.repeated.has(key);
    if (trip.owner === 'return') this.repeated.add(key);
    if (isRepeatedPoll) trip.owner = 'present';
    if (!isRead(facts) && pause.letsThrough(facts.address)) return send();
    // The past is over, and what it still asks for would not be shown.
    if (trip.owner === 'past' && pause.phase !== 'past')
      return pause.withhold({ label: labelOf(facts), cancel: abort });
    const rivalry = pause.phase === 'live' ? undefined : this.rivalries.get(key);
    const isOwed = trip.owner === 'return' && rivalry?.wasAborted === true && rivalry.repeats.length === 0;
    if (isRead(facts) || isOwed || isRepeatedPoll || !pause.blocks) {
      trip.abort = abort;
      if (trip.owner === 'past') this.sentByPast.add(trip);
      if (rivalry) (trip.rivalry = rivalry).repeats.push(trip);
      return send();
    }
    const withheld = { label: labelOf(facts), send: () => (this.unsent.delete(trip), send()), cancel: abort };
    this.unsent.set(trip, withheld);
    pause.withhold(withheld);
  }

  /** Call when a result has come. Returns false if the app is to have it now; otherwise `deliver` is called later. */
  delay(trip: Trip, deliver: () => void, isAbort: boolean, bytes: number = 0): boolean {
    const { pause } = this;
    const { owner, rivalry } = trip;
    const finish = (): void => (this.open.delete(trip), deliver());
    const withheld = this.unsent.get(trip);
    if (withheld && this.unsent.delete(trip)) pause.forget(withheld);
    if (isAbort && (pause.phase !== 'live' || pause.isInCallback)) {
      // Whoever aborted it hears of that, and the present does not.
      if (rivalry?.originals.has(trip)) rivalry.wasAborted = true;
      this.hasLostStream ||= owner === 'present' && trip.isEndless === true && pause.blocks;
      this.leaveRivalry(trip);
    } else if (rivalry) {
      if (rivalry.originals.has(trip)) this.deliverOriginal(trip, rivalry, finish, bytes);
      else {
        trip.deliver = finish;
        this.deliverRepeat(rivalry);
      }
      return true;
    } else if (owner === 'present' && pause.waiting.isBlocking) {
      pause.waiting.add({ kind: 'replies', bytes, run: finish }, trip);
      return true;
    } else if (owner !== 'present' && pause.phase !== 'past') {
      void pause.runFor(owner, finish);
      return true;
    }
    if (pause.phase === 'past') pause.noteCallback();
    this.open.delete(trip);
    return false;
  }

  /** For one that is left alone, or given up. */
  drop(trip: Trip): void {
    this.open.delete(trip);
    this.leaveRivalry(trip);
  }

  /** Call as the page leaves its present, before the address changes. */
  noteDeparture(): void {
    this.rivalries = new Map();
    this.repeated.clear();
    this.hasLostStream = false;
    for (const trip of this.open) {
      if (trip.owner !== 'present' || !trip.describe || trip.rivalry) continue;
      const facts = trip.describe();
      const fresh = {
        label: labelOf(facts),
        originals: new Set<Trip>(),
        repeats: [],
        hasWritten: false,
        wasAborted: false,
      };
      trip.rivalry = this.rivalries.get(keyOf(facts)) ?? fresh;
      trip.rivalry.originals.add(trip);
      this.rivalries.set(keyOf(facts), trip.rivalry);
    }
  }

  abortPast(): void {
    for (const { rivalry, abort } of this.sentByPast) if (!rivalry) void this.pause.runFor('past', abort!);
  }

  /** Call as the page goes live. After a branch, what the past has asked for is the present's. */
  finish(isBranch: boolean): void {
    for (const trip of this.open) if (isBranch || (trip.isEndless && trip.owner === 'return')) trip.owner = 'present';
    this.sentByPast.clear();
    if (isBranch || this.pause.letsOut) return;
    if (this.hasLostStream)
      this.pause.report('The past aborted a stream that the present was reading. The app has not opened it again.');
    for (const { label, wasAborted, repeats } of this.rivalries.values())
      if (wasAborted && repeats.length === 0)
        this.pause.report(`The past aborted ${label}, which the present was waiting for. The app has not asked again.`);
  }

  private leaveRivalry(trip: Trip): void {
    const { rivalry } = trip;
    if (!rivalry) return;
    trip.rivalry = undefined;
    if (!rivalry.originals.delete(trip)) rivalry.repeats.splice(rivalry.repeats.indexOf(trip), 1);
    this.deliverRepeat(rivalry);
  }

  private deliverOriginal(trip: Trip, rivalry: Rivalry, finish: () => void, bytes: number): void {
    const { pause } = this;
    let writes = 0;
    pause.waiting.add(
      {
        kind: 'replies',
        bytes,
        run: () => {
          writes = pause.writes;
          this.current = rivalry;
          finish();
        },
        after: () => {
          this.current = undefined;
          rivalry.hasWritten ||= pause.writes > writes;
          this.leaveRivalry(trip);
        },
      },
      trip,
    );
  }

  /** The first repeat becomes the original, once none is left. */
  private deliverRepeat(rivalry: Rivalry): void {
    const { pause } = this;
    for (const trip of rivalry.repeats.filter(({ deliver }) => deliver)) {
      if (rivalry.originals.size > 0) return;
      const finish = trip.deliver!;
      rivalry.repeats.splice(rivalry.repeats.indexOf(trip), 1);
      rivalry.wasAborted = false;
      if (rivalry.hasWritten && trip.owner !== 'present') {
        trip.rivalry = undefined;
        const after = (): void => pause.setTaskOwner(undefined);
        pause.waiting.add({ kind: 'replies', run: () => (pause.setTaskOwner('return'), finish()), after });
      } else {
        rivalry.originals.add(trip);
        this.deliverOriginal(trip, rivalry, finish, 0);
      }
    }
  }
}
