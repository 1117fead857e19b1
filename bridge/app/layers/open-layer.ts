import type { OwnAdapter, Unsupported } from '../adapters/own-adapter';
import type { Connection } from '../link/connection';
import { openConnection } from '../link/registry';

const NO_STORE = 'This is a part of the page, and no store.';

const SWITCHED_OFF: Unsupported = {
  lock: NO_STORE,
  edit: NO_STORE,
  dispatch: NO_STORE,
  skip: NO_STORE,
  reorder: NO_STORE,
  persist: NO_STORE,
  import: NO_STORE,
  test: NO_STORE,
};

/** A layer is recorded, sent and moved as a store is. Only a debugger that asks for the whole page sees it. */
export function openLayer(adapter: OwnAdapter): Connection {
  return openConnection(adapter, { name: adapter.name!, isNamed: true, switchedOff: SWITCHED_OFF, trace: false });
}
