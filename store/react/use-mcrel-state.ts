import { useState } from 'react';
import { Store } from '../core/store';
import type { DeepReadonlyObject } from '../types/deep-readonly';
import type { SetState } from '../types/store';
import { useStore } from './use-store';

const selectAll = <S>(state: S): S => state;

/** Local state with the update rules of a store. The setter is stable. */
export function useMcrelState<T>(initial: T): [state: DeepReadonlyObject<T>, setState: SetState<T>] {
  const [store] = useState(() => new Store<T, never>(initial));
  // oxlint-disable-next-line typescript/unbound-method -- a store binds its methods
  return [useStore(store, selectAll), store.setState];
}
