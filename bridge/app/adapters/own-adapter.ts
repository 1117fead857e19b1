// What the adapters in this folder may add to the public contract. All of it is optional.
import type { Change } from '../../core/diff/diff';
import type { StoreKind } from '../../core/protocol/kinds';
import type { Feature, Layer } from '../../core/protocol/messages';
import type { DescribePath, Moment, Write, WriteName } from '../recording/history/write';
import type { Adapter } from './adapter';

/** Only an adapter with this mark gets a second argument, which another's `subscribe` could mistake. */
export const OWN: unique symbol = /* @__PURE__ */ Symbol.for('mcrel.ownAdapter.1');

/** Why each of these does not work. */
export type Unsupported = Partial<Record<Feature, string>>;

/** With `state`, the adapter is not read. */
export interface OwnChange extends Partial<Write> {
  /** Where it belongs, whatever code is running. */
  readonly fate?: 'present' | 'shown';
  /** It has no label, and takes that of the function in the state that made it, after this prefix. */
  readonly namedByStack?: { readonly prefix: string; readonly otherwise?: string | undefined };
}

export type Report = (change?: OwnChange) => void;

/** A write that is about to be made. With `previous`, its call site is taken now and not when it is reported. */
export interface Attempt extends Partial<Pick<Write, 'label' | 'action' | 'isOnPresent' | 'state' | 'previous'>> {
  /** Called only if the write is refused, to list it. */
  readonly changes?: () => readonly Change[];
}

/** What an adapter may ask of the bridge. No method throws. */
export interface Host {
  /** False while the app is locked, and for an answer to its return. */
  admit(attempt: Attempt): boolean;
  isAway(): boolean;
  /** Whether the store is away from its present, and the page is paused. */
  isPaused(): boolean;
  /** Whether the running code answers a jump or a return. */
  isAnswering(): boolean;
  /** The present, if the app is away and a write made now belongs there. With `always`, wherever it belongs. */
  hiddenPresent(always?: boolean): Moment | undefined;
  /** Lists a write that threw. */
  recordFailure(error: unknown, name: WriteName): void;
  /** Gives up the history so far, which can no longer be trusted. */
  restart(state: unknown, label: string): void;
  /** Shows a message in the panel, in place of the last one on that topic. */
  notify(topic: string, notice: string | undefined): void;
}

export interface Move extends Pick<Moment, 'mark'> {
  /** False while the app is shown anything but its present. */
  readonly isPresent: boolean;
  readonly describePath: DescribePath;
  /** Says what could not be restored, if anything. Without a call, the state is read back and compared. */
  readonly conclude: (shortfall: string | undefined) => void;
}

export interface OwnAdapter<State = unknown> extends Adapter<State> {
  readonly [OWN]: true;
  subscribe(report: Report, host?: Host): () => void;
  restore?(state: State, move?: Move): void | Promise<void>;

  /** The default for the `name` option. */
  readonly name?: string;
  /** The library's own object, by which a store that is also found in the page is listed once. */
  readonly store?: object;
  /** Set for what is recorded like a store, and is a part of the page. */
  readonly layer?: Layer;
  /** The default is `generic`. */
  readonly kind?: StoreKind;
  readonly unsupported?: Unsupported | undefined;
  /**
   * `exact`: no state is changed later and the patches are right, so neither is checked.
   * `lazy`: also, `read` is not called for a change that has patches, until its state is needed.
   */
  readonly states?: 'exact' | 'lazy';
  /** It calls `admit` before each write. Any other store's refused write is undone by a restore. */
  readonly asksFirst?: boolean;
  /** How many of the adapter's and the library's stack frames lie between `report` and the app's code. */
  readonly innerFrames?: number;
  /** Its subscribers hear of a write in a later task. */
  notifiesLater?(action: unknown): boolean;
  /** A middleware has queued it, most likely in answer to the action before. */
  isQueued?(action: unknown): boolean;
  /** A restore finds the app's own objects by the parts of the state, which must then be as they were recorded. */
  readonly restoresInPlace?: boolean | undefined;
  /** The library's number for the state that the app holds. */
  readonly mark?: number | undefined;
  /** The library can be sent only to states that it has numbered. */
  readonly needsMarks?: boolean | undefined;

  /** The state that an update would lead to. The app is left as it is. */
  merge?(update: unknown): unknown;
  /** An earlier state, with whatever the app's code has come to need since. */
  complete?(state: unknown): unknown;
  /** A state from before a reload, made fit for what the app has loaded by itself. */
  fitKept?(state: unknown): unknown;
  /** What to record of the first state, where the library may write to its root later. */
  detach?(state: unknown): unknown;
  /** Reports what the app changed without a word. */
  refresh?(): void;
  /** The app is about to be taken from its present. */
  beforeTravel?(): void;
  /** The app has its present back, or has been given another. */
  afterTravel?(isNewPresent: boolean): void;
  /** The first debugger has come, or the last one has gone. */
  setWatched?(isWatched: boolean): void;
  /** For a layer that a debugger can turn off. */
  setOn?(isOn: boolean): void;
  /** Adds the entries that it has been gathering. */
  beforeSend?(): void;
  readonly reducer?: {
    dispatch(action: unknown): void;
    reduce(state: unknown, action: unknown): unknown;
    readonly actionCreators?: unknown;
  };
}

export const ownPartOf = (adapter: object): Partial<OwnAdapter> => (OWN in adapter ? (adapter as OwnAdapter) : {});

/** The library left its state as it was. Any other error from a restore is the app's, thrown as it heard of the change. */
export class NotFollowed extends Error {
  override readonly name: string = 'NotFollowed';
}

/** By name, since another copy of the bridge may have thrown it. */
export const isNotFollowed = (error: unknown): boolean => error instanceof Error && error.name === 'NotFollowed';

export const withoutRestore = (reason: string): Unsupported => ({
  jump: reason,
  lock: reason,
  edit: reason,
  persist: reason,
});
