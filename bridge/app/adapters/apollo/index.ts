import { shareUnchanged } from '../../../core/values/share';
import type { Adapter } from '../adapter';
import { OWN, withoutRestore, type Host, type OwnAdapter, type Report } from '../own-adapter';
import { CacheState } from './cache-state';
import { isApolloClient, isInMemoryCache, type ApolloClientLike, type Client } from './client';
import type { Rows } from './keyed-state';
import { MethodHooks } from './method-hooks';
import { watchTransactions } from './transactions';
import { CacheTravel } from './travel';

type State = Rows<unknown>;

const commonTo = (client: Client) => ({ [OWN]: true, name: 'Apollo cache', store: client, innerFrames: 3 }) as const;

function recordOnly(client: Client): OwnAdapter<State> {
  let last: unknown;
  const read = (): State => (last = shareUnchanged(client.cache.extract(true), last)) as State;
  return {
    ...commonTo(client),
    unsupported: withoutRestore('Only an InMemoryCache of Apollo Client 3.4 or later can be restored.'),
    read,
    subscribe(report) {
      const hooks = new MethodHooks();
      let reported = read();
      watchTransactions(client.cache, hooks, (name) => {
        if (reported !== (reported = read())) report({ ...name, state: reported });
      });
      return () => hooks.remove();
    },
  };
}

function withTravel(client: Client): OwnAdapter<State> {
  const state = new CacheState(client.cache);
  const travel = new CacheTravel(client, state);
  const hooks = new MethodHooks();
  const reports = new Set<Report>();
  let host: Host | undefined;
  let isRestoring = false;

  function watch(): void {
    state.watch(hooks);
    watchTransactions(client.cache, hooks, (name) => {
      state.catchUp();
      const change = state.takeChange(isRestoring || host?.isAway() === true);
      if (change) for (const report of reports) report({ ...name, ...change });
    });
  }

  return {
    ...commonTo(client),
    states: 'lazy',
    read: () => state.read(),
    subscribe(report, given) {
      host = given ?? host;
      if (reports.size === 0) watch();
      reports.add(report);
      return () => {
        if (!reports.delete(report) || reports.size > 0) return;
        travel.arrive();
        hooks.remove();
        state.unwatch();
        host = undefined;
      };
    },
    restore(wanted, move) {
      if (!move?.isPresent) travel.depart();
      const isPresent = move?.isPresent ?? travel.isDeparture(wanted);
      isRestoring = true;
      try {
        travel.show(wanted, isPresent);
      } finally {
        isRestoring = false;
      }
      if (isPresent && !move) travel.arrive();
    },
    beforeTravel: () => travel.depart(),
    afterTravel: () => travel.arrive(),
  };
}

/** Makes the normalized cache of an Apollo Client 3 or 4 a store: `connectDevtools(fromApollo(client))`. */
export function fromApollo(client: ApolloClientLike): Adapter<Readonly<Record<string, unknown>>> {
  if (!isApolloClient(client)) throw new TypeError('fromApollo() takes an ApolloClient.');
  const known = client as Client;
  return isInMemoryCache(known.cache) ? withTravel(known) : recordOnly(known);
}
