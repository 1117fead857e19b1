import { shareUnchanged } from '../../../core/values/share';
import { layersOf, rootOf, type Cache, type Entities, type Entity, type EntityStore, type Replay } from './client';
import { KeyedState, type Rows } from './keyed-state';
import { MethodHooks } from './method-hooks';

/** Beside the entities, and only while there is a layer. */
const LAYERS = '__OPTIMISTIC';

interface Layer {
  readonly id: string;
  readonly entities: Entities;
}

/** Has Apollo forget the results that it has read from what differs. */
function invalidate({ group }: EntityStore, id: string, from: Entity | undefined, to: Entity | undefined): void {
  for (const field of Object.keys({ ...from, ...to })) if (from?.[field] !== to?.[field]) group.dirty(id, field);
  if (!from || !to) group.dirty(id, '__exists');
}

/** Reads and writes the entities of an `InMemoryCache`. Its own `restore` would discard layers and all cached results. */
export class CacheState extends KeyedState<unknown> {
  private readonly cache: Cache;
  private readonly rootHooks = new MethodHooks();
  private readonly written = new Set<string>();
  /** The layers that their mutations have yet to remove, whether or not they are shown. */
  private readonly pending = new Map<string, Replay>();
  private readonly copies = new WeakSet<Replay>();
  private watchedRoot: EntityStore | undefined;
  private isWatching = false;

  constructor(cache: Cache) {
    super();
    this.cache = cache;
  }

  override read(): Rows<unknown> {
    if (!this.isWatching) this.catchUp();
    return super.read();
  }

  watch(hooks: MethodHooks): void {
    this.isWatching = true;
    const settle = (call: () => unknown, id: string | undefined): unknown => (this.pending.delete(id!), call());
    hooks.add(this.cache, 'removeOptimistic', settle);
    hooks.add(this.cache, 'batch', (call, options: { removeOptimistic?: string }) =>
      settle(call, options.removeOptimistic),
    );
    this.catchUp();
    this.forgetChange();
  }

  unwatch(): void {
    this.isWatching = false;
    this.watchedRoot = undefined;
    this.rootHooks.remove();
  }

  /** Looks only at the entities that were written, unless a reset has replaced the root. */
  catchUp(): void {
    const root = rootOf(this.cache);
    const ids = root === this.watchedRoot ? this.written : new Set([...this.rows.keys(), ...Object.keys(root.data)]);
    for (const id of ids) if (id !== LAYERS) this.set(id, root.data[id]);
    this.written.clear();
    if (this.isWatching && root !== this.watchedRoot) this.watchRoot(root);

    const layers = layersOf(this.cache);
    for (const { id, replay } of layers) if (!this.copies.has(replay)) this.pending.set(id, replay);
    const shown = layers.map(({ id, data }): Layer => ({ id, entities: { ...data } }));
    this.set(LAYERS, shown.length > 0 ? shareUnchanged(shown, this.rows.get(LAYERS)) : undefined);
  }

  /** Tells no watcher. */
  put(state: Rows<unknown>): void {
    this.catchUp();
    const root = rootOf(this.cache);
    for (const id of new Set([...Object.keys(root.data), ...Object.keys(state)])) {
      const [held, wanted] = [root.data[id], state[id] as Entity | undefined];
      if (id === LAYERS || held === wanted) continue;
      if (wanted === undefined) delete root.data[id];
      else root.data[id] = wanted;
      delete root.refs[id];
      invalidate(root, id, held, wanted);
      this.written.add(id);
    }
    if (state[LAYERS] !== this.rows.get(LAYERS)) this.putLayers((state[LAYERS] ?? []) as readonly Layer[]);
    this.catchUp();
    this.forgetChange();
  }

  /** The shown layers whose mutations are over, so that nothing else would remove them. */
  findOrphans(): string[] {
    return layersOf(this.cache).flatMap(({ id }) => (this.pending.has(id) ? [] : [id]));
  }

  private putLayers(layers: readonly Layer[]): void {
    const { cache } = this;
    const root = rootOf(cache);
    const touched = [...layersOf(cache).map(({ data }) => data), ...layers.map(({ entities }) => entities)];
    cache.optimisticData = root.stump;
    for (const { id, entities } of layers) {
      const copy: Replay = (layer) => Object.assign(layer.data, entities);
      this.copies.add(copy);
      cache.optimisticData = cache.optimisticData.addLayer(id, copy);
      // Apollo runs the mutation's own update again when a layer below goes.
      cache.optimisticData.replay = this.pending.get(id) ?? copy;
    }
    for (const [id, entity] of touched.flatMap((entities) => Object.entries(entities)))
      invalidate(root.stump, id, { ...root.data[id], ...entity }, undefined);
  }

  private watchRoot(root: EntityStore): void {
    this.watchedRoot = root;
    this.rootHooks.remove();
    // Every change and removal of an entity goes through `merge`, which takes its id on either side.
    this.rootHooks.add(root, 'merge', (call, ...sides: (string | { __ref?: string } | undefined)[]) => {
      for (const side of sides) {
        const id = typeof side === 'string' ? side : side?.__ref;
        if (id !== undefined) this.written.add(id);
      }
      return call();
    });
  }
}
