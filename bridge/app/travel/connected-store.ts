import { deepMerge } from '../../../store/core/deep-merge';
import type { Change } from '../../core/diff/diff';
import { messageOf } from '../../core/message-of';
import { factsOfKind, type KindFacts, type StoreKind } from '../../core/protocol/kinds';
import { setBackgroundTimeout } from '../../core/runtime';
import { valueAt } from '../../core/values/children';
import { copyData } from '../../core/values/copy';
import { deepEqual } from '../../core/values/equal';
import type { Adapter } from '../adapters/adapter';
import {
  NotFollowed,
  ownPartOf,
  withoutRestore,
  type Move,
  type OwnAdapter,
  type Unsupported,
} from '../adapters/own-adapter';
import { describeShortfall, NOT_AS_GIVEN } from '../adapters/shortfall';
import type { DescribePath, Moment } from '../recording/history/write';
import { isPending } from './eventual';

/** What the history knows, and the store does not. */
export interface Surroundings {
  /** The state that the app should be holding. */
  readonly expected: () => unknown;
  notify(topic: string, notice: string | undefined): void;
  readonly describePath: DescribePath;
}

/** One call of the adapter's `restore`. */
interface Restoring {
  readonly state: unknown;
  /** What the store held before, unless the adapter is one of ours. */
  readonly before: unknown;
  /** Reports that came meanwhile. The first is the restore's own. */
  reports: number;
  conclusion?: { readonly shortfall: string | undefined };
}

const MAX_RESTORE_MS = 5_000;

const NO_RESTORE = 'Its adapter has no restore function, so this store is only recorded.';

const WITHOUT_REDUCER: Unsupported = {
  dispatch: 'Only Redux stores take actions.',
  skip: 'Skipping runs the reducer again, and only Redux stores have one.',
};

/** Reads and restores a store of any library through its adapter, of which it expects no good manners. */
export class ConnectedStore {
  readonly adapter: Adapter;
  /** Empty, unless the adapter is one of ours. */
  readonly own: Partial<OwnAdapter>;
  readonly kind: StoreKind;
  readonly facts: KindFacts;
  /** Set once a state has been changed in place. From then on the history and the app share no object. */
  isCopying: boolean = false;
  restoring: Restoring | undefined;
  /** Resolves once a restore that returned a promise is over. */
  restored: Promise<void> | undefined;
  /** The last restore may yet be reported. */
  awaitsOwnReport: boolean = false;
  /** False from a restore to the next write, whose patches may start from a state that the history lacks. */
  isInStep: boolean = true;
  /** Whether the last restore was to the present. */
  isPresent: boolean = true;
  /** Hears that the app has written in answer to a restore. */
  onAnswer: () => void = () => {};
  private readonly surroundings: Surroundings;
  private readonly switchedOff: Unsupported | undefined;
  private queued: (() => void) | undefined;

  constructor(adapter: Adapter, surroundings: Surroundings, switchedOff?: Unsupported) {
    this.adapter = adapter;
    this.own = ownPartOf(adapter);
    this.kind = this.own.kind ?? 'generic';
    this.facts = factsOfKind(this);
    this.surroundings = surroundings;
    this.switchedOff = switchedOff;
  }

  get isOwn(): boolean {
    return this.own === this.adapter;
  }

  get unsupported(): Unsupported {
    return {
      ...(!this.own.reducer && WITHOUT_REDUCER),
      ...(!this.adapter.restore && { ...withoutRestore(NO_RESTORE), import: NO_RESTORE }),
      ...this.own.unsupported,
      ...this.switchedOff,
    };
  }

  /** The state that the app holds. If it cannot be read, the last one that could. */
  read(): unknown {
    if (this.restored) return this.surroundings.expected();
    try {
      return this.recordable(this.adapter.read(), this.surroundings.expected);
    } catch (error) {
      this.surroundings.notify('adapter', describeThrow('read', error));
      return this.surroundings.expected();
    }
  }

  recordable(state: unknown, previous: () => unknown): unknown {
    return this.isCopying ? copyData(state, previous()) : state;
  }

  writable(state: unknown): unknown {
    return this.isCopying ? copyData(state) : state;
  }

  /** The state that an update would lead to. The app is left as it is. */
  merge(update: unknown): unknown {
    return this.own.merge ? this.own.merge(update) : deepMerge<unknown, never>(this.read(), update as never);
  }

  reduce(state: unknown, action: unknown): unknown {
    return this.own.reducer!.reduce(this.writable(state), action);
  }

  /** Puts a state into the app without recording a write. Returns what it could not restore, as far as is known yet. */
  restore({ state, mark }: Moment, isPresent: boolean = this.isPresent): string | undefined {
    const { adapter, surroundings } = this;
    if (!adapter.restore) throw new NotFollowed(this.unsupported.jump);
    if (this.restored) return void (this.queued = () => this.tell(() => this.restore({ state, mark }, isPresent)));
    const outer = this.restoring;
    const before = this.isOwn ? undefined : this.read();
    const restoring: Restoring = (this.restoring = { state, before, reports: 0 });
    const conclude: Move['conclude'] = (shortfall) => (restoring.conclusion = { shortfall });
    const move: [Move] | [] = this.isOwn
      ? [{ mark, isPresent, conclude, describePath: surroundings.describePath }]
      : [];
    this.isInStep = false;
    this.isPresent = isPresent;
    let result: void | Promise<void>;
    try {
      result = (adapter as OwnAdapter).restore!(this.writable(state), ...move);
    } finally {
      this.restoring = outer;
    }
    if (!isPending(result)) return this.check(restoring);
    this.waitFor(result, restoring);
    return undefined;
  }

  private check({ state, before, reports, conclusion }: Restoring): string | undefined {
    this.awaitsOwnReport = !this.isOwn && reports !== 1;
    if (conclusion) return conclusion.shortfall;
    const held = this.read();
    if (reports <= 1) return describeShortfall(state, held, NOT_AS_GIVEN, this.surroundings.describePath);
    this.onAnswer();
    // What is still as it was has not been restored. Any other difference is the app's answer.
    const isUntouched = ({ path }: Change): boolean => deepEqual(valueAt(before, path), valueAt(held, path));
    return describeShortfall(state, held, NOT_AS_GIVEN, this.surroundings.describePath, isUntouched);
  }

  /** Restores never overlap. Of those that are asked for meanwhile, only the last is made. */
  private waitFor(result: Promise<void>, restoring: Restoring): void {
    this.restoring = restoring;
    let timer: ReturnType<typeof setTimeout>;
    const problem = new Promise<string | undefined>((resolve) => {
      const tooLate = `The adapter's restore() has not finished after ${MAX_RESTORE_MS / 1_000} seconds.`;
      timer = setBackgroundTimeout(() => resolve(tooLate), MAX_RESTORE_MS);
      result.then(
        () => resolve(undefined),
        (error: unknown) => resolve(describeThrow('restore', error)),
      );
    });
    this.restored = problem.then((notice) => {
      const { queued } = this;
      clearTimeout(timer);
      this.restored = this.restoring = this.queued = undefined;
      if (queued) queued();
      else this.tell(() => notice ?? this.check(restoring));
      return this.restored;
    });
  }

  private tell(run: () => string | undefined): void {
    try {
      this.surroundings.notify('restore', run());
    } catch (error) {
      this.surroundings.notify('restore', describeThrow('restore', error));
    }
  }
}

/** An adapter that cannot be read is still listed, so that the panel can say why. */
export function readFirstState(adapter: Adapter): { readonly state: unknown; readonly notice?: string } {
  try {
    const [own, state] = [ownPartOf(adapter), adapter.read()];
    return { state: own.detach ? own.detach(state) : state };
  } catch (error) {
    return { state: undefined, notice: describeThrow('read', error) };
  }
}

export function describeThrow(method: keyof Adapter, error: unknown): string {
  return `The adapter's ${method}() threw: ${messageOf(error)}`;
}
