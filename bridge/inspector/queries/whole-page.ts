import type { Entry } from '../../core/log/entry';
import { messageOf } from '../../core/message-of';
import type { Command, PageFacts } from '../../core/protocol/commands';
import { MAX_SAMPLE, type PageStatus, type Sample, type WaitingCounts } from '../../core/protocol/page';
import type { WatchedStore } from '../link/watched-store';
import { momentOf } from './moments';

const joinSamples = (samples: readonly Sample[]): Sample => ({
  count: samples.reduce((sum, { count }) => sum + count, 0),
  first: samples.flatMap(({ first }) => first).slice(0, MAX_SAMPLE),
});

/** The live stores and layers of one page, in all its frames. They travel together. */
export class WholePage {
  readonly stores: readonly WatchedStore[];
  /** One store for each frame, through which the frame is commanded. A store of an older bridge stands for itself. */
  private readonly frames: readonly WatchedStore[];

  /** `first` speaks for its own frame. */
  constructor(stores: readonly WatchedStore[], first?: WatchedStore) {
    this.stores = stores.filter(({ presence }) => presence === 'live');
    const rankOf = (store: WatchedStore): number => (store === first ? 2 : store.status.layer ? 0 : 1);
    const ordered = this.stores.toSorted((a, b) => rankOf(a) - rankOf(b));
    this.frames = [...new Map(ordered.map((store) => [store.status.page?.id ?? store, store])).values()];
  }

  get isAway(): boolean {
    return this.stores.some(({ isAway }) => isAway);
  }

  /** The store whose entry the page shows; none while it is live. */
  get traveller(): WatchedStore | undefined {
    const timeOf = ({ log, shownSeq, status }: WatchedStore): number =>
      status.cursor === null ? Infinity : log!.at(shownSeq)!.time;
    const away = this.stores.filter(({ isAway, log, status }) => isAway && log && !status.visit?.isBystander);
    // A store that came later shows its first entry, which is after the page's moment.
    const due = away.filter((store) => timeOf(store) <= (store.status.page?.time ?? Infinity));
    return (due.length > 0 ? due : away).reduce<WatchedStore | undefined>(
      (latest, store) => (latest && timeOf(latest) >= timeOf(store) ? latest : store),
      undefined,
    );
  }

  /** That of all frames in one. Undefined if every bridge is an older one. */
  get status(): Omit<PageStatus, 'id' | 'origin' | 'time'> | undefined {
    const pages = this.frames.flatMap(({ status }) => status.page ?? []);
    if (pages.length === 0) return undefined;
    const total = (kind: keyof WaitingCounts): number => pages.reduce((sum, { waiting }) => sum + waiting[kind], 0);
    const branches = pages.flatMap(({ branch }) => branch ?? []);
    return {
      whyNotPaused: pages.find(({ whyNotPaused }) => whyNotPaused !== null)?.whyNotPaused ?? null,
      waiting: { timers: total('timers'), replies: total('replies'), messages: total('messages') },
      unsent: joinSamples(pages.map(({ unsent }) => unsent)),
      cancelled: joinSamples(pages.map(({ cancelled }) => cancelled)),
      unsaved: joinSamples(pages.map(({ unsaved }) => unsaved)),
      crash: pages.find(({ crash }) => crash !== null)?.crash ?? null,
      problems: [...new Set(pages.flatMap(({ problems }) => problems))],
      isLate: pages.some(({ isLate }) => isLate),
      inputs: pages.reduce((sum, { inputs }) => sum + inputs, 0),
      branch: branches.length > 0 ? Math.max(...branches) : null,
    };
  }

  /** The stores that have left a present in the last branch. */
  get branched(): WatchedStore[] {
    const branch = this.status?.branch;
    return this.stores.filter(
      ({ status: { page, visit } }) => (visit?.left ?? null) !== null && (!page || page.branch === branch),
    );
  }

  /**
   * Each of these resolves with the reasons of the frames that failed. A page in which no state has changed since
   * `entry` goes live, unless it `stays`.
   */
  async jump(store: WatchedStore, entry: Entry, stays: boolean = false): Promise<string[]> {
    if (this.frames.length <= 1)
      return this.send([store], () => ({ name: 'jump', seq: entry.seq, ...(stays && { together: true }) }));
    const { places, isLatest } = momentOf(this.stores, store, entry);
    if (isLatest && !stays && !this.stores.some(({ status }) => status.paused)) return this.leave();
    await this.sendToPausing({ name: 'depart' }, ({ isAway }) => !isAway);
    return this.send(this.frames, (frame) => {
      const seq = frame === store ? entry.seq : places.find((place) => place.store === frame)?.seq;
      if (frame.status.page && frame !== store) return { name: 'jump', seq: seq ?? 0, time: entry.time };
      return seq === undefined ? undefined : { name: 'jump', seq, together: true };
    });
  }

  async leave(): Promise<string[]> {
    const holds = this.frames.filter(({ status }) => status.page).length > 1;
    const frames = this.frames.filter(({ isAway, status }) => isAway || status.page);
    const failures = await this.send(frames, () => ({ name: 'jump', seq: null, ...(holds && { holds }) }));
    return holds ? [...failures, ...(await this.sendToPausing({ name: 'resume' }))] : failures;
  }

  continueFromHere(): Promise<string[]> {
    const frames = this.frames.filter(
      (frame) => frame.status.page || (frame.isAway && frame.status.visit && !frame.whyNot('branch')),
    );
    return this.send(frames, () => ({ name: 'continue', seq: null }));
  }

  async undoBranch(): Promise<string[]> {
    const { branched } = this;
    const frames = this.frames.filter(
      (frame) => branched.includes(frame) || (frame.status.page?.branch ?? NaN) === this.status?.branch,
    );
    // No frame may be live while another's effects tell it of the present that both already have.
    const holds = frames.filter(({ status }) => status.page).length > 1;
    if (holds) await this.sendToPausing({ name: 'depart' }, (frame) => frames.includes(frame) && !frame.isAway);
    const failures = await this.send(frames, ({ status }) =>
      status.page ? { name: 'undo-branch', ...(holds && { holds }) } : { name: 'continue', seq: status.visit!.left },
    );
    return holds ? [...failures, ...(await this.sendToPausing({ name: 'resume' }))] : failures;
  }

  /** For a command that any frame obeys by itself. */
  tell(name: 'forget-left' | 'dismiss'): Promise<string[]> {
    return this.send(
      this.frames.filter(({ status }) => status.page ?? (name === 'forget-left' && status.visit)),
      () => ({ name }),
    );
  }

  /** Sends a command to one store. Where it moves that frame in time, the others do the same. */
  async command(store: WatchedStore, command: Command): Promise<unknown> {
    const facts = this.facts();
    const others = this.frames.filter((frame) => frame !== store && frame.status.page);
    const wasAway = store.isAway;
    const result = await store.request({ ...command, ...facts });
    if (others.length === 0 || command.name === 'jump' || (store.isAway === wasAway && store.status.cursor !== null))
      return result;
    const hasBranched = store.status.page?.branch === facts.branch;
    const isPreview = store.isAway && store.status.cursor === null;
    const follow: Command | undefined = isPreview
      ? { name: 'jump', seq: 0, time: Number.MAX_SAFE_INTEGER }
      : wasAway && !store.isAway
        ? hasBranched
          ? { name: 'continue', seq: null, sends: false }
          : { name: 'jump', seq: null }
        : undefined;
    await this.send(others, () => follow, facts);
    return result;
  }

  private facts(): PageFacts {
    const origins = this.frames.flatMap(({ status }) => status.page?.origin ?? []);
    return {
      branch: Math.max(Date.now(), (this.status?.branch ?? 0) + 1),
      ...(this.stores.some(({ status }) => !status.page) && { pause: false }),
      ...(origins.length > 1 && { frames: origins }),
    };
  }

  private sendToPausing(command: Command, test: (frame: WatchedStore) => boolean = () => true): Promise<string[]> {
    return this.send(
      this.frames.filter((frame) => frame.status.page && test(frame)),
      () => command,
    );
  }

  private async send(
    frames: readonly WatchedStore[],
    commandFor: (frame: WatchedStore) => Command | undefined,
    facts: PageFacts = this.facts(),
  ): Promise<string[]> {
    const results = await Promise.allSettled(
      frames.map(async (frame) => {
        const command = commandFor(frame);
        // A frame that the move removes has nothing left to answer for.
        if (command)
          await frame
            .request({ ...command, ...facts })
            .catch((error: unknown) => frame.presence === 'gone' || Promise.reject(error));
      }),
    );
    return results.flatMap((result) => (result.status === 'rejected' ? messageOf(result.reason) : []));
  }
}
