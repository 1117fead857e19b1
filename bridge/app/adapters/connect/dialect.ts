import { keysOf } from '../../../core/values/children';
import { kindOf } from '../../../core/values/kind';
import type { Moment } from '../../recording/history/write';
import type { Move, OwnAdapter, OwnChange } from '../own-adapter';
import type { Answer } from './line';

export type Restore = Move & Moment;

export const UNCONFIRMED = 'The library has not confirmed the jump.';

export interface Handover {
  /** What the client should hold now. It may fall short of what was wanted, and then `notice` says how. */
  readonly expected: unknown;
  /** What it does hold, or `ABSENT` if that cannot be read. */
  readonly actual: unknown;
  /** The write that the app answered with, which explains a difference between the two. */
  readonly answer?: Pick<NonNullable<Answer['sent']>, 'action'> | undefined;
  /** That write was made earlier, where the library could not report it. */
  readonly isLate?: boolean;
  readonly notice?: string | undefined;
}

/** How one family of clients that report states uses the protocol. */
export interface Dialect extends Pick<OwnAdapter, 'needsMarks' | 'restoresInPlace' | 'complete' | 'afterTravel'> {
  /** Throws `NotFollowed` if the client stays as it is. `latest` is the number of its last action. */
  handOver(wanted: Restore, held: Moment, latest: number): Handover;
  /** Turns a state, as the client sends it, into the one to record. */
  intake?(state: unknown): unknown;
  /** Whether a state that the client sends only confirms a restore. */
  isConfirmation?(state: unknown, held: unknown): boolean;
  /** The state that the client holds, or `ABSENT`. */
  read?(): unknown;
  /** For a client that takes a state later: whether it has, now that the app has had time to render. */
  hasFollowed?(): boolean;
  /** Hears each state that is sent, with its action's type; an `init` has none. */
  noteSent?(state: unknown, type: string | undefined): void;
  /** How to name an entry whose action's type says nothing. */
  nameOf?(type: string): Pick<OwnChange, 'namedByStack'>;
  /** Several stores can use one connection, and each joins it with an `init`. */
  readonly sharesLine?: boolean;
  /** What to tell the user when `read` finds a change that was never sent. */
  readonly unreported?: string;
  /** Why the client can be given no state at all, once that has turned out. */
  readonly refusal?: string | undefined;
}

/** The name of a write that a client made without reporting it. */
export const UNREPORTED: { readonly type: string } = { type: '(unreported change)' };

export function findLaterKeys(state: unknown, current: unknown): string[] {
  if (kindOf(state) !== 'object' || kindOf(current) !== 'object') return [];
  return keysOf(current as object, 'object').filter(
    (key): key is string => typeof key === 'string' && !Object.hasOwn(state as object, key),
  );
}

/** All that a client which merges can do about a later key is to make it undefined. */
export function blankOut(state: unknown, keys: readonly string[]): unknown {
  return keys.length === 0
    ? state
    : { ...(state as object), ...Object.fromEntries(keys.map((key) => [key, undefined])) };
}

export function describeBlanks(paths: readonly string[]): string | undefined {
  if (paths.length === 0) return undefined;
  return `The jump could not remove ${paths.join(', ')}: this library merges a restored state, so keys added later are left as undefined.`;
}
