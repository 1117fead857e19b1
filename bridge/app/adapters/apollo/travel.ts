import { shareUnchanged } from '../../../core/values/share';
import type { CacheState } from './cache-state';
import { rootOf, type Client, type Diff, type Query, type QueryResult } from './client';
import type { Rows } from './keyed-state';
import { diffOf, holdRequests, isFetching, queriesOf, resultFrom, resultOf, showResult } from './queries';

interface KeptQuery {
  readonly variables: unknown;
  readonly result: QueryResult;
  /** It had yet to hear of a write. */
  readonly isBehind: boolean;
}

/** What the present has outside the state. */
interface Kept {
  readonly state: Rows<unknown>;
  readonly rootIds: Record<string, number>;
  readonly queries: ReadonlyMap<Query, KeptQuery>;
  readonly release: () => void;
}

const isEqual = (a: unknown, b: unknown): boolean => shareUnchanged(a, b) === b;

/** Moves the cache, and the queries that show it. */
export class CacheTravel {
  private readonly client: Client;
  private readonly state: CacheState;
  private kept: Kept | undefined;
  /** What each query must do once the app stays where it is. `load` holds only if it is then still loading. */
  private readonly owed = new Map<Query, 'load' | 'fetch' | 'notify'>();

  constructor(client: Client, state: CacheState) {
    this.client = client;
    this.state = state;
  }

  depart(): void {
    const { cache, queryManager } = this.client;
    const keep = (query: Query): [Query, KeptQuery] => [
      query,
      { variables: query.variables, result: resultOf(query), isBehind: query.dirty === true },
    ];
    this.kept ??= {
      state: this.state.read(),
      rootIds: { ...rootOf(cache).rootIds },
      queries: new Map(queriesOf(queryManager).map(keep)),
      release: holdRequests(queryManager),
    };
  }

  isDeparture(state: Rows<unknown>): boolean {
    return this.kept !== undefined && isEqual(state, this.kept.state);
  }

  show(state: Rows<unknown>, isPresent: boolean): void {
    const { cache, queryManager } = this.client;
    const kept = isPresent && this.isDeparture(state) ? this.kept : undefined;
    this.state.put(state);
    if (kept) rootOf(cache).rootIds = { ...kept.rootIds };
    const diffs = new Map<Query, Diff>();
    cache.broadcastWatches({
      onWatchUpdated(watch, diff) {
        const query = watch.watcher?.observableQuery ?? (watch.watcher as Query | undefined);
        if (typeof query?.reobserve !== 'function') return true;
        diffs.set(query, (watch.lastDiff = diff));
        return false;
      },
    });
    // The return has aborted the past's requests, which is no error of the present.
    for (const query of isPresent && this.kept ? queriesOf(queryManager) : [])
      if (!this.kept!.queries.has(query) && resultOf(query).error !== undefined) diffs.set(query, diffOf(query));
    for (const [query, { variables, result, isBehind }] of kept?.queries ?? []) {
      if (!query.hasObservers() || !isEqual(query.variables, variables)) continue;
      diffs.delete(query);
      this.owed.delete(query);
      if (result.loading && isFetching(query) === false) this.owed.set(query, 'load');
      else if (isBehind) this.owed.set(query, 'notify');
      showResult(query, result);
    }
    for (const [query, diff] of diffs) this.showDiff(query, diff, isPresent);
  }

  /** What is shown is the present from now on. */
  arrive(): void {
    const { kept, owed, client } = this;
    this.kept = undefined;
    for (const id of this.state.findOrphans()) client.cache.removeOptimistic(id);
    for (const [query, task] of owed) {
      if (!query.hasObservers()) continue;
      if (task === 'notify') query.scheduleNotify?.();
      // The query itself shows a failure.
      else if (!isFetching(query) && (task === 'fetch' || resultOf(query).loading)) query.reobserve().catch(() => {});
    }
    owed.clear();
    kept?.release();
  }

  private showDiff(query: Query, diff: Diff, isPresent: boolean): void {
    const { error, loading } = resultOf(query);
    if (query.options.fetchPolicy === 'standby') return;
    if (diff.complete) this.owed.delete(query);
    else if (isPresent && (error !== undefined || !this.kept)) {
      // With no jump, as for an edit, it keeps what it shows until it has fetched what is gone.
      if (error === undefined && !loading) this.owed.set(query, 'fetch');
      return;
    } else this.owed.set(query, 'load');
    showResult(query, resultFrom(query, diff));
  }
}
