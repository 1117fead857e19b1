import { useState } from 'react';
import { Store } from '../core/store';
import { StrictStore } from '../core/strict-store';
import type { Initial } from '../types/arguments';
import type { DeepReadonlyObject } from '../types/deep-readonly';
import type { SetState, StrictSetState } from '../types/store';
import { useStore } from './use-store';

type MaybeLazy<T> = (() => T) | (() => NoInfer<Initial<T>>) | Initial<T>;

/** A function that takes arguments cannot be an initializer, so it is the state itself. */
const resolve = <T>(initial: MaybeLazy<T>): T =>
  typeof initial === 'function' && initial.length === 0 ? (initial as () => T)() : (initial as T);

/** Local state with the update rules of a store. The setter is stable. */
export function useMcrelState<T>(initial: MaybeLazy<T>): [state: DeepReadonlyObject<T>, setState: SetState<T>] {
  const [store] = useState(() => new Store<T, never>(resolve(initial)));
  // oxlint-disable-next-line typescript/unbound-method -- a store binds its methods
  return [useStore(store), store.setState];
}

/** Local state with the update rules of a strict store. The setter is stable. */
export function useStrictState<T>(initial: MaybeLazy<T>): [state: DeepReadonlyObject<T>, setState: StrictSetState<T>] {
  const [store] = useState(() => new StrictStore<T, never>(resolve(initial)));
  // oxlint-disable-next-line typescript/unbound-method -- a store binds its methods
  return [useStore(store), store.setState];
}
