import type { OwnAdapter, Unsupported } from '../own-adapter';
import type { Listener } from './line';

/** A library that uses the `connect()` of Redux DevTools, once its first state has shown which kind it is. */
export interface Client extends OwnAdapter {
  /** Hears an action. */
  receive(action: unknown, state: unknown): void;
  /** Hears a later `init`. */
  receiveInit(state: unknown): void;
  /** Hears a whole history, which comes as a `send` with no action. */
  receiveHistory(history: unknown): void;
  noteListener?(listener: Listener): void;
}

export const ONLY_REPORTED = 'This library can go only to states that it has reported.';

/** What a library that goes by its own numbers cannot do. */
export const ONLY_BY_NUMBER: Unsupported = {
  edit: ONLY_REPORTED,
  persist: ONLY_REPORTED,
  import: ONLY_REPORTED,
};
