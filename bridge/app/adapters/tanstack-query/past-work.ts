import type { Mutation, MutationEvent, Query, QueryClient } from './client';

/** The requests and the mutations that a paused page has started in its past. The return undoes them. */
export class PastWork {
  readonly fetching: Set<Query> = new Set();
  private readonly mutations = new Map<Mutation, MutationEvent['observer']>();

  hear({ type, mutation, observer }: MutationEvent): void {
    if (!mutation) return;
    if (type === 'added') this.mutations.set(mutation, undefined);
    if (!this.mutations.has(mutation)) return;
    if (type === 'observerAdded') this.mutations.set(mutation, observer);
    if (type === 'observerRemoved') this.mutations.set(mutation, undefined);
  }

  /** A late reply or a retry would otherwise write to the state that the cache is about to get. */
  cancelFetches(): void {
    for (const query of this.fetching) void query.cancel({ silent: true });
    this.fetching.clear();
  }

  undoMutations(client: QueryClient): void {
    for (const [mutation, observer] of this.mutations) {
      observer?.reset();
      client.getMutationCache().remove(mutation);
    }
    this.mutations.clear();
  }

  keep(): void {
    this.fetching.clear();
    this.mutations.clear();
  }
}
