import { shallowReactive, toRaw } from 'vue';
import { inMicrotask } from '../../../core/runtime';
import { originOf, setOrigin } from '../../../core/values/origins';
import { copyData } from '../mirror/copy-data';
import { shapeOfPart } from '../mirror/contents';
import type { Library } from '../mirror/library';
import { Mirror } from '../mirror/mirror';
import type { Move } from '../own-adapter';
import { Entries } from './entries';
import { vueLibrary } from './library';
import { Listener } from './listener';
import type { PiniaInternals, PiniaPlugin, PiniaStore } from './pinia';

type States = Record<string, unknown>;

/** Follows the stores of one Pinia as they come and go. */
export class Stores {
  readonly mirror: Mirror;
  private readonly pinia: PiniaInternals;
  private readonly library: Library;
  private readonly entries: Entries;
  /** Pinia's own root also holds the half-made state of a store that is being set up. */
  private readonly root = shallowReactive<Record<string, object>>({});
  private readonly firstStates = new Map<string, unknown>();
  private readonly followed = new Map<string, { readonly store: PiniaStore; readonly stop: () => void }>();
  private readonly plugins: PiniaPlugin[] = [];

  constructor(pinia: PiniaInternals) {
    this.pinia = pinia;
    this.library = vueLibrary((mayGoOn) => this.entries.afterWrite(mayGoOn));
    this.mirror = new Mirror(this.library, this.root, () => this.connect());
    this.entries = new Entries(this.mirror, () => this.isBuildingStore());
  }

  /** While nothing is subscribed, no hook has told of new stores. */
  catchUp(): void {
    if (this.mirror.isWatching) return;
    this.library.untracked(() => this.list([...Object.keys(this.root), ...Object.keys(this.pinia.state.value)]));
  }

  read(): unknown {
    this.catchUp();
    const state = this.mirror.read();
    this.noteFirstStates();
    return state;
  }

  /** A store that the state lacks has its first state. One whose state Pinia has dropped is left out. */
  complete(state: unknown): unknown {
    if (shapeOfPart(state) !== 'object') return state;
    const root = toRaw(this.root);
    const given = state as States;
    const kept = Object.keys(given).filter((id) => Object.hasOwn(root, id) || !originOf(given[id]));
    const completed: States = {};
    for (const id of new Set([...kept, ...Object.keys(root)])) {
      const part = Object.hasOwn(given, id) ? given[id] : this.firstStates.get(id);
      completed[id] = part;
      // A store that was made anew is tied to its new state object.
      if (root[id] && (originOf(part) ?? root[id]) !== root[id]) setOrigin((completed[id] = { ...part! }), root[id]);
    }
    const ids = Object.keys(completed);
    if (ids.length === Object.keys(given).length && ids.every((id) => completed[id] === given[id])) return state;
    setOrigin(completed, this.root);
    return completed;
  }

  restore(state: unknown, move?: Move): void {
    this.catchUp();
    this.mirror.restore(this.complete(state), move, () => this.hydrate(state, move));
  }

  /** A loaded state may have stores that the app has yet to use. Pinia gives each its state when it is first used. */
  private hydrate(state: unknown, move: Move | undefined): void {
    if (move?.isPresent === false || shapeOfPart(state) !== 'object') return;
    for (const [id, part] of Object.entries(state as States)) {
      if (id in this.pinia.state.value || originOf(part) || shapeOfPart(part) !== 'object') continue;
      this.pinia.state.value[id] = copyData(part) as object;
      this.list([id]);
      this.firstStates.set(id, part);
    }
  }

  private connect(): () => void {
    const { pinia, plugins } = this;
    this.noteFirstStates();
    for (const store of pinia._s.values()) this.follow(store);
    this.putPluginLast();
    const listener: Listener = Listener.start(
      () => Object.values(pinia.state.value),
      () => {},
      () => {
        listener.run();
        this.putPluginLast();
        this.library.batch(() => this.list(Object.keys(this.root)));
      },
    );
    return () => {
      listener.stop();
      for (const plugin of plugins.splice(0)) {
        if (pinia._p.includes(plugin)) pinia._p.splice(pinia._p.indexOf(plugin), 1);
      }
      for (const { stop } of this.followed.values()) stop();
      this.followed.clear();
    };
  }

  /**
   * What the other plugins do to a new store, such as loading its saved state, belongs to its first state.
   * Pinia may be going through the list, so an earlier plugin of ours stays in it.
   */
  private putPluginLast(): void {
    const { pinia, plugins } = this;
    if (plugins.length > 0 && pinia._p.at(-1) === plugins.at(-1)) return;
    const plugin: PiniaPlugin = ({ store }) => {
      if (plugin === plugins.at(-1)) return this.join(store);
      // The last one misses a store whose plugins were running when it was added.
      inMicrotask(() => {
        const isMissed = pinia._s.get(store.$id) === store && this.followed.get(store.$id)?.store !== store;
        if (isMissed && this.mirror.isWatching) this.join(store);
      });
    };
    plugins.push(plugin);
    pinia._p.push(plugin);
  }

  private join(store: PiniaStore): void {
    const id = store.$id;
    // A hot update makes a second store, only to copy from it.
    if (id.startsWith('__hot:')) return;
    const isNew = !Object.hasOwn(toRaw(this.root), id);
    // Still counted as being built, so that this write is not reported as a direct one.
    this.library.batch(() => this.list([id]));
    this.follow(store);
    if (isNew) this.mirror.flush(undefined, { label: `${id} (new store)`, isJoining: true }, this.root);
    this.noteFirstStates();
    this.entries.afterWrite(false);
  }

  private follow(store: PiniaStore): void {
    this.followed.get(store.$id)?.stop();
    this.followed.set(store.$id, { store, stop: this.entries.follow(store) });
  }

  private isBuildingStore(): boolean {
    for (const [id, store] of this.pinia._s) if (this.followed.get(id)?.store !== store) return true;
    return false;
  }

  private list(ids: readonly string[]): void {
    for (const id of ids) {
      const state = this.pinia.state.value[id];
      if (state) this.root[id] = state;
      else {
        delete this.root[id];
        this.firstStates.delete(id);
      }
    }
  }

  private noteFirstStates(): void {
    for (const [id, state] of Object.entries(toRaw(this.root))) {
      const part = this.firstStates.get(id) ?? this.mirror.partFor(state);
      if (part) this.firstStates.set(id, part);
    }
  }
}
