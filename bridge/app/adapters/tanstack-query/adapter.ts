import { NotFollowed, OWN, type Host, type Move, type OwnAdapter, type Report, type Unsupported } from '../own-adapter';
import {
  emptyStateOf,
  isCacheState,
  isPending,
  isSame,
  mutationRow,
  queryRow,
  RowWriter,
  stateOf,
  type CacheState,
  type ListName,
  type Row,
} from './cache-state';
import type { Fields, MutationEvent, Query, QueryCache, QueryClient, QueryEvent } from './client';
import { HeldFetches } from './held-fetches';
import { Hold } from './hold';
import { PastWork } from './past-work';
import { factsOf, nameOf, Requests, type RequestFacts } from './requests';

const EVENT_NAMES: Record<string, string> = { added: 'add', removed: 'remove', failed: 'retry' };

/** A request's own course reaches a query through no method. These are the fields that each step of it writes. */
const FAILURE = ['fetchFailureCount', 'fetchFailureReason'];
const WRITTEN_BY: Record<string, readonly string[]> = {
  error: ['status', 'fetchStatus', 'error', 'errorUpdatedAt', 'isInvalidated', ...FAILURE],
  failed: FAILURE,
  pause: ['fetchStatus'],
  continue: ['fetchStatus'],
};

/** A TanStack Query client as a store. While it shows the past, the present's requests stay open. */
class QueryAdapter implements OwnAdapter {
  readonly [OWN] = true;
  readonly name: string = 'Query cache';
  readonly store: QueryClient;
  readonly states = 'exact';
  readonly asksFirst = true;
  readonly unsupported: Unsupported = { lock: 'A cache cannot refuse the reply to a request.' };
  readonly innerFrames: number = 3;
  private readonly cache: QueryCache;
  private readonly empty: Fields;
  /** What a query shows in a past from before its first fetch. With `empty`, it would be neither loading nor loaded. */
  private readonly loading: Fields;
  private readonly rows = new RowWriter();
  private readonly requests = new Requests();
  private report: Report | undefined;
  private host: Host | undefined;
  /** What the cache holds. */
  private shown: CacheState;
  private hold: Hold | undefined;
  private isRestoring = false;
  /** The query that has its present state for the length of one call. */
  private lent: Query | undefined;
  private readonly fetches = new HeldFetches();
  /** Queries that only a past state had, and those that got their `initialData` in one. */
  private readonly revived = new Set<Query>();
  private readonly seeded = new Set<Query>();
  private readonly pastWork = new PastWork();
  private isPast = false;

  constructor(client: QueryClient) {
    this.store = client;
    this.cache = client.getQueryCache();
    this.empty = emptyStateOf(client);
    this.loading = { ...this.empty, fetchStatus: 'fetching' };
    const queries = this.cache.getAll().filter((query) => this.isKnown(query));
    this.shown = {
      queries: queries.map((query) => queryRow(query, query.state)),
      mutations: client.getMutationCache().getAll().map(mutationRow),
    };
    for (const query of queries) this.requests.actionFor('', factsOf(query, query.state));
  }

  read(): CacheState {
    return this.shown;
  }

  notifiesLater(): boolean {
    return true;
  }

  /** A jump unmounts components, whose requests would be aborted before the cache tells of it. */
  beforeTravel(): void {
    this.startHold();
  }

  restore(state: unknown, { isPresent }: Move): void {
    if (!isCacheState(state))
      throw new NotFollowed('A query cache needs lists of queries and mutations, each with its key.');
    this.startHold();
    const wanted = new Map(state.queries.map((row) => [row.key, row]));
    this.shown = state;
    this.isPast = !isPresent;
    this.quietly(() => {
      if (this.host?.isPaused()) this.pastWork.cancelFetches();
      if (this.host?.isPaused() && isPresent) this.pastWork.undoMutations(this.store);
      for (const query of this.cache.getAll()) {
        const row = wanted.get(query.queryHash);
        this.fetches.noteRestore(query, stateOf(row, this.empty));
        this.show(query, row);
      }
      for (const row of state.queries) {
        if (this.cache.get(row.key)) continue;
        this.revived.add(
          this.cache.build(
            this.store,
            { queryHash: row.key, queryKey: row.queryKey as unknown[] },
            stateOf(row, this.empty),
          ),
        );
      }
    });
    this.fetches.resume(false);
  }

  afterTravel(): void {
    if (this.hold) this.endHold();
  }

  subscribe(report: Report, host: Host): () => void {
    [this.report, this.host] = [report, host];
    const guarded =
      <Event>(hear: (event: Event) => void) =>
      (event: Event): void => {
        try {
          hear(event);
        } catch (error) {
          host.notify('fault', `A change of the cache could not be recorded: ${String(error)}`);
        }
      };
    const stops = [
      this.cache.subscribe(guarded((event: QueryEvent) => this.hearQuery(event))),
      this.store.getMutationCache().subscribe(guarded((event: MutationEvent) => this.hearMutation(event))),
    ];
    return () => {
      if (this.hold) this.endHold();
      for (const stop of stops) stop();
      this.host = undefined;
    };
  }

  private isKnown({ state }: Query): boolean {
    return !isSame(state, this.empty);
  }

  private quietly(run: () => void): void {
    const outer = this.isRestoring;
    this.isRestoring = true;
    try {
      run();
    } finally {
      this.isRestoring = outer;
    }
  }

  private show(query: Query, row: Row | undefined, isForced: boolean = false): void {
    const state = !row && this.isPast && query.isActive() ? this.loading : stateOf(row, this.empty);
    if (isForced || !isSame(query.state, state)) this.quietly(() => query.setState(state));
  }

  private hearQuery(event: QueryEvent): void {
    const { type, query, action } = event;
    this.fetches.noteObserver(event);
    const host = this.host!;
    if (type === 'added') this.quietly(() => this.hold?.add(query));
    if (this.isRestoring) return;
    if (type === 'observerAdded' && this.hold) this.fetches.noteMount(query);
    if (!(type === 'updated' || type === 'removed' || (type === 'added' && this.isKnown(query)))) return;
    // A query that was removed can still get its reply.
    if (type === 'updated' && this.cache.get(query.queryHash) !== query) return;

    const step = action?.type === 'error' && action.error?.revert === true ? 'setState' : (action?.type ?? type);
    const written = this.lent === query ? undefined : WRITTEN_BY[step];
    const present = this.presentFor(!host.isPaused() && (this.lent === query || written !== undefined));
    const key = query.queryHash;
    // The present had evicted it, so there is nothing to invalidate.
    if (present && step === 'invalidate' && this.revived.has(query) && !this.rows.find(present, 'queries', key)) return;
    let { state } = query;
    if (present && written) {
      const before = stateOf(this.rows.find(present, 'queries', key), this.empty);
      const fields = Object.fromEntries(written.map((name) => [name, state[name]]));
      state = {
        ...before,
        ...fields,
        errorUpdateCount: (before.errorUpdateCount as number) + Number(step === 'error'),
      };
    }
    const isAborted = type === 'removed' || step === 'setState';
    const facts = {
      ...factsOf(query, state),
      isAborted,
      isRestart: step === 'fetch' && (present !== undefined || !host.isAway()) && this.requests.has(key),
      ...(step === 'error' && { error: state.error }),
      ...(type === 'removed' && { isUnderWay: false }),
    };
    // What the past shows of a request says nothing of the real one.
    const isAboutRequest = present || !host.isAway();
    const label = `${key} ${action?.manual ? 'setQueryData' : (EVENT_NAMES[step] ?? step)}`;
    const isKept = this.write(
      'queries',
      key,
      type === 'removed' ? undefined : queryRow(query, state),
      label,
      isAboutRequest ? facts : undefined,
      present,
    );
    if ((present || !isKept) && this.lent !== query && type !== 'removed')
      this.show(query, this.rows.find(this.shown, 'queries', key));
  }

  private hearMutation(event: MutationEvent): void {
    const { type, mutation, action } = event;
    const isPaused = this.host!.isPaused();
    if (isPaused) this.pastWork.hear(event);
    if (this.isRestoring || !mutation || (type !== 'updated' && type !== 'removed')) return;
    const row = mutationRow(mutation);
    const { mutationKey } = mutation.options;
    const facts = {
      key: row.key,
      name: mutationKey ? nameOf(mutationKey) : 'mutation',
      argument: row.variables,
      isUnderWay: type === 'updated' && isPending(row),
      isAborted: type === 'removed',
      ...(row.status === 'error' && { error: row.error }),
    };
    const step = action?.type ?? type;
    const label = `${mutationKey ? `mutation ${facts.name}` : row.key} ${EVENT_NAMES[step] ?? step}`;
    const present = this.presentFor(false);
    this.write(
      'mutations',
      row.key,
      type === 'removed' ? undefined : row,
      label,
      isPaused ? undefined : facts,
      present,
    );
  }

  /** The present, if a write made now belongs there. */
  private presentFor(always: boolean): CacheState | undefined {
    return this.host?.hiddenPresent(always)?.state as CacheState | undefined;
  }

  /** Returns false if the debugger refuses it. */
  private write(
    list: ListName,
    key: string,
    row: Row | undefined,
    label: string,
    facts: RequestFacts | undefined,
    present: CacheState | undefined,
  ): boolean {
    const host = this.host!;
    const previous = present ?? this.shown;
    const { state, patches } = this.rows.write(previous, list, key, row);
    const action = facts && this.requests.actionFor(label, facts);
    if (patches.length === 0 && !facts?.isRestart) return true;
    const isOnPresent = present !== undefined;
    if (!host.admit({ label, state, previous, isOnPresent, changes: () => patches })) return false;
    if (!isOnPresent) this.shown = state;
    this.report!({ state, previous, patches, label, action, isOnPresent });
    return true;
  }

  private startHold(): void {
    // The hold's own observer is no component that mounts.
    this.quietly(() => {
      this.hold ??= new Hold(this.store, {
        fetch: (query, call, options) => this.fetch(query, call, options),
        setOptions: (query, call) => this.setOptions(query, call),
        cancel: (query, call) => (this.mayEnd() || this.pastWork.fetching.has(query) ? call() : Promise.resolve()),
        remove: (query, call) => (this.mayEnd() ? call() : this.hide(query)),
        onQuery: (query, call) => this.onPresent(query, call),
      });
    });
  }

  /** Where nothing is paused, a call finds the query as it is in the present, and the past is put back before anything renders. */
  private onPresent(query: Query, call: () => unknown): unknown {
    const present = this.isRestoring || this.lent === query ? undefined : this.presentFor(false);
    if (!present) return call();
    const [outer, held] = [this.lent, query.state];
    const lentState = stateOf(this.rows.find(present, 'queries', query.queryHash), this.empty);
    this.lent = query;
    query.state = lentState;
    try {
      return call();
    } finally {
      this.lent = outer;
      if (query.state === lentState) query.state = held;
      else this.show(query, this.rows.find(this.shown, 'queries', query.queryHash), true);
    }
  }

  /** Neither a request nor a query could be put back, so only the present may end one. */
  private mayEnd(): boolean {
    const host = this.host!;
    return this.isRestoring || !(host.isPaused() || host.isAnswering());
  }

  /** What the user removes in the past is gone from it, and kept for the present. */
  private hide(query: Query): void {
    if (!this.host!.isAnswering()) query.setState(this.empty);
  }

  private fetch(query: Query, call: () => unknown, options: Fields | undefined): unknown {
    const host = this.host!;
    const isPaused = host.isPaused();
    // A query has one request at a time, and the present's goes first.
    const isHeld =
      host.isAnswering() ||
      (isPaused ? this.requests.has(query.queryHash) : host.isAway() && this.fetches.isForScreen(query, options));
    if (isHeld && this.isPast && !this.isKnown(query)) this.quietly(() => query.setState(this.loading));
    if (isHeld) return this.fetches.hold(query, options);
    if (!isPaused) return this.onPresent(query, call);
    // The request that the past shows as under way ended long ago.
    if (!this.pastWork.fetching.has(query)) query.state = { ...query.state, fetchStatus: 'idle' };
    this.pastWork.fetching.add(query);
    return call();
  }

  /** Each render sets the options. So `initialData` is only shown: were it undone, the next render would bring it back. */
  private setOptions(query: Query, call: () => unknown): void {
    if (this.lent === query) return void call();
    const { state } = query;
    this.quietly(call);
    if (query.state !== state) this.seeded.add(query);
  }

  private endHold(): void {
    this.hold!.release();
    this.isPast = false;
    this.hold = undefined;
    const present = new Set(this.shown.queries.map(({ key }) => key));
    this.quietly(() => {
      for (const query of this.revived)
        if (!present.has(query.queryHash) && query.getObserversCount() === 0) this.cache.remove(query);
    });
    // A branch may go on from a state with queries that the app has removed since.
    for (const key of present)
      if (!this.cache.get(key)) this.write('queries', key, undefined, `${key} remove`, undefined, undefined);
    for (const query of this.seeded) this.hearQuery({ type: 'updated', query, action: { type: 'initialData' } });
    for (const query of this.cache.getAll()) {
      // A branch or an edit may show a request that ended long ago.
      const isOrphan =
        query.state.fetchStatus !== 'idle' && !this.requests.has(query.queryHash) && !this.pastWork.fetching.has(query);
      if (isOrphan) query.setState({ fetchStatus: 'idle' });
      if ((isOrphan || this.fetches.isOwed(query)) && query.state.fetchStatus === 'idle' && query.isActive())
        query.fetch().catch(() => {});
    }
    for (const mutation of this.store.getMutationCache().getAll()) {
      const row = this.rows.find(this.shown, 'mutations', mutationRow(mutation).key);
      if (row && isPending(row))
        this.hearMutation({ type: 'updated', mutation, action: { type: String(mutation.state.status) } });
    }
    this.pastWork.keep();
    this.revived.clear();
    this.seeded.clear();
    this.fetches.resume(true);
  }
}

export const fromQueryClient = (client: QueryClient): OwnAdapter => new QueryAdapter(client);
