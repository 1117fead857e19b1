import { typeOfAction } from '../../../core/log/entry';

const EVICTION = '/queries/removeQueryResult';
const WITHOUT_ID = '__internal_without_id';

/** The cache keys that each tag covers, by the tag's type and id. */
type Provided = Readonly<Record<string, Readonly<Record<string, readonly unknown[]>>>>;

interface ApiState {
  readonly provided?: Provided | { readonly tags: Provided; readonly keys: object };
}

function tagsOf({ provided = {} }: ApiState, cacheKey: unknown): object[] {
  const byType = ('keys' in provided && 'tags' in provided ? provided.tags : provided) as Provided;
  return Object.entries(byType).flatMap(([type, byId]) =>
    Object.keys(byId)
      .filter((id) => byId[id]!.includes(cacheKey))
      .map((id) => (id === WITHOUT_ID ? { type } : { type, id })),
  );
}

/**
 * RTK Query drops data that is stale or old, instead of fetching it again, when no mounted component uses it. In a past
 * that is not paused, the present's components are only away, and would come back to nothing. So the data stays, and is marked as
 * stale once they are back. If none comes back to it, its time to expire starts again.
 */
export class HeldEvictions {
  private readonly tagsByApi = new Map<string, object[]>();
  private readonly expiries: object[] = [];

  /** Returns whether `action` is an eviction, which must then be left out. */
  hold(action: unknown, present: unknown): boolean {
    const type = typeOfAction(action);
    if (!type?.endsWith(EVICTION)) return false;
    const api = type.slice(0, -EVICTION.length);
    const state = (present as Record<string, ApiState | undefined> | undefined)?.[api];
    if (!state?.provided) return false;
    const queryCacheKey = (action as { payload?: { queryCacheKey?: unknown } }).payload?.queryCacheKey;
    // The middleware answers any unsubscription by looking whether the data is still in use.
    this.expiries.push({
      type: `${api}/subscriptions/unsubscribeQueryResult`,
      payload: { queryCacheKey, requestId: '' },
    });
    const tags = tagsOf(state, queryCacheKey);
    if (tags.length > 0) this.tagsByApi.set(api, [...(this.tagsByApi.get(api) ?? []), ...tags]);
    return true;
  }

  /** The actions that make up for what was held. After a branch, the present that was left is still owed them. */
  release(isBranch: boolean): object[] {
    if (isBranch) return [...this.expiries];
    const actions = Array.from(this.tagsByApi, ([api, tags]) => ({ type: `${api}/invalidateTags`, payload: tags }));
    this.tagsByApi.clear();
    return [...actions, ...this.expiries.splice(0)];
  }
}
