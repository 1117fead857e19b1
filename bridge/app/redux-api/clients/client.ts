import type { DiffedStore } from '../../adapters/diffed';

/** A `connect()` client, once its first state has shown which kind it is. */
export interface Client extends DiffedStore {
  /** Hears an action. */
  receive(action: unknown, state: unknown): void;
  /** Hears a later `init`. */
  receiveInit(state: unknown): void;
  /** Hears a whole history, which comes as a `send` with no action. */
  receiveHistory(history: unknown): void;
}

export const CANNOT_COMPOSE = 'This library can go only to states that it has reported itself.';

/** What a library that goes by its own numbers cannot do. */
export const ONLY_BY_NUMBER: DiffedStore['unsupported'] = {
  edit: CANNOT_COMPOSE,
  persist: CANNOT_COMPOSE,
  import: CANNOT_COMPOSE,
};

export function withoutRestore(reason: string): DiffedStore['unsupported'] {
  return { jump: reason, lock: reason, edit: reason, persist: reason };
}
