import type { Host, OwnAdapter, Report } from '../adapters/own-adapter';
import type { ReduxOptions } from '../redux-api/options';
import { OVERFLOW, type Backlog } from './backlog';

/** A listener below, and the enhancer's reducer. */
const OWN_FRAMES = 2;

/** Keeps a Redux store's reports for the bridge, which then finds the store in each state in turn. */
export function holdStore(backlog: Backlog, adapter: OwnAdapter, options: ReduxOptions): void {
  let replayed: { readonly state: unknown } | undefined = { state: adapter.read() };
  let ends: [Report, Host] | undefined;
  const report: Report = (given = {}) => {
    const change = backlog.isFull ? { state: given.state, label: OVERFLOW } : given;
    backlog.addEntry(() => ((replayed = { state: change.state }), ends?.[0](change)), OWN_FRAMES, adapter);
  };
  const stop = adapter.subscribe(report, {
    admit: () => true,
    isAway: () => false,
    isPaused: () => false,
    isAnswering: () => false,
    hiddenPresent: () => undefined,
    recordFailure(error, name) {
      if (!backlog.isFull) backlog.addEntry(() => ends?.[1].recordFailure(error, name), OWN_FRAMES);
    },
    restart() {},
    notify() {},
  });
  const held: OwnAdapter = {
    ...adapter,
    read: () => (replayed ? replayed.state : adapter.read()),
    subscribe: (listener, host) => ((ends = [listener, host!]), () => ((ends = undefined), stop())),
  };
  backlog.addEntry((bridge) => bridge.openStore(held, options));
  backlog.afterAll(() => {
    replayed = undefined;
    if (ends) adapter.subscribe(...ends);
    else stop();
  });
}
