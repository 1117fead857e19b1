import { inMicrotask } from '../../../core/runtime';
import { isPending } from './cache-state';
import type { Fields, Observer, Query, QueryEvent } from './client';

/** The fetches that components ask for while the past is shown, and what the present is owed for them. */
export class HeldFetches {
  /** The query that has just gained an observer, which is about to decide whether to fetch. */
  private mounted: Query | undefined;
  private readonly unfetched = new Set<Query>();
  private readonly waiting: ((isOver: boolean) => void)[] = [];
  /** For the versions where a query does not show its observers. */
  private readonly observers = new WeakMap<Query, readonly Observer[]>();

  noteObserver({ type, query, observer }: QueryEvent): void {
    if (query.observers || !observer || (type !== 'observerAdded' && type !== 'observerRemoved')) return;
    const others = (this.observers.get(query) ?? []).filter((other) => other !== observer);
    this.observers.set(query, type === 'observerAdded' ? [...others, observer] : others);
  }

  noteMount(query: Query): void {
    this.mounted = query;
    inMicrotask(() => (this.mounted = undefined));
  }

  /** Call before a restore gives `query` that state. If it stays, nothing else would fetch what it took away. */
  noteRestore(query: Query, state: Fields): void {
    if (isPending(state) && !isPending(query.state)) this.unfetched.add(query);
  }

  /** A suspended component would ask again after each reply, which the past never gets. */
  isForScreen(query: Query, options: Fields | undefined): boolean {
    return this.mounted === query || (options?.suspense === true && query.state.data === undefined);
  }

  /** Stands in for a fetch. A caller that needs data waits for another state, or for the return. */
  hold(query: Query, options: Fields | undefined): Promise<unknown> {
    this.unfetched.add(query);
    const { data } = query.state;
    const isSuspense = options?.suspense === true;
    const isByObserver = (query.observers ?? this.observers.get(query))?.some(
      (observer) => observer.options === options,
    );
    if (data !== undefined || (isByObserver && !isSuspense)) return Promise.resolve(data);
    const isForScreen = this.isForScreen(query, options);
    // A component that is still suspended asks again by itself.
    return new Promise((resolve) =>
      this.waiting.push((isOver) =>
        resolve(isSuspense || (isForScreen && !isOver) ? query.state.data : query.fetch(options)),
      ),
    );
  }

  isOwed(query: Query): boolean {
    const { data, status, isInvalidated } = query.state;
    return this.unfetched.has(query) && status !== 'error' && (data === undefined || isInvalidated === true);
  }

  resume(isOver: boolean): void {
    if (isOver) this.unfetched.clear();
    for (const resume of this.waiting.splice(0)) resume(isOver);
  }
}
