import { enhancersFor } from '../redux-api/enhancers';
import type { ReduxOptions } from '../redux-api/options';
import { Backlog } from './backlog';
import { holdClient } from './client';
import { watchPage } from './events';
import type { Keeper } from './handover';
import { holdStore } from './redux-store';

/** With the first store it installs the wrappers, and from then on keeps all that the bridge would have recorded. */
export function startKeeper(onStore: () => void): Keeper {
  const backlog = new Backlog();
  let hasStore = false;
  function noteStore(options?: ReduxOptions | null): void {
    if (backlog.bridge) return;
    if (!hasStore) onStore();
    hasStore = true;
    watchPage(backlog, options?.pause);
  }
  return {
    ...enhancersFor((adapter, options) => {
      noteStore(options);
      if (backlog.bridge) backlog.bridge.openStore(adapter, options);
      else holdStore(backlog, adapter, options);
    }),
    connect: (options) => backlog.bridge?.connect(options) ?? holdClient(backlog, options, () => noteStore(options)),
    shelveClients: () => backlog.add((bridge) => bridge.shelveClients()),
    handOver: (bridge) => backlog.replay(bridge),
  };
}
