import { isRef, toRaw } from 'vue';
import { liveKeys, liveValue } from '../mirror/contents';
import type { Library, Marker, Shape, Watcher } from '../mirror/library';
import { Listener } from './listener';

/** `mayGoOn` says that it could be one step of a `sort`, `reverse` or `fill`, which Vue reports item by item. */
export type OnWrite = (mayGoOn: boolean) => void;

/** An effect does not learn which key changed, so a large collection gets one for each group of this many keys. */
const GROUP_SIZE = 16;

interface Group {
  keys: unknown[];
  readonly listener: Listener;
}

/** Hears of the writes to one reactive object. */
export class VueWatcher implements Watcher {
  private readonly library: Library;
  private readonly live: object;
  private readonly shape: Shape;
  private readonly marker: Marker;
  private readonly afterWrite: () => void;
  /** Follows the keys, and also the values while they are few. */
  private readonly outline: Listener;
  private isOutlineStale = false;
  private length = 0;
  private large: { readonly groupOf: Map<unknown, Group>; readonly stale: Set<Group>; last?: Group } | undefined;

  constructor(library: Library, live: object, shape: Shape, marker: Marker, onWrite: OnWrite) {
    this.library = library;
    this.live = live;
    this.shape = shape;
    this.marker = marker;
    this.afterWrite = () => onWrite(shape === 'array' && (toRaw(live) as []).length === this.length);
    this.outline = Listener.start(
      () => this.readOutline(),
      () => this.onOutlineStale(),
      this.afterWrite,
    );
    this.renewGroups();
  }

  renew(): void {
    if (this.isOutlineStale) this.outline.run();
    this.isOutlineStale = false;
    this.renewGroups();
  }

  stop(): void {
    this.outline.stop();
    for (const { listener } of new Set(this.large?.groupOf.values())) listener.stop();
  }

  private onOutlineStale(): void {
    this.isOutlineStale = true;
    if (!this.large) this.marker.markWhole(this.live);
    // An array's new length is plain to see, and each item that moved is marked by its group.
    else if (this.shape === 'array') this.marker.markKey(this.live, (toRaw(this.live) as []).length);
    else this.marker.markOrder(this.live);
  }

  private readOutline(): void {
    const { library, live, shape } = this;
    let keys: unknown[];
    if (shape === 'array') {
      const from = this.large ? this.length : 0;
      this.length = (live as []).length;
      keys = Array.from({ length: Math.max(0, this.length - from) }, (_, at) => from + at);
    } else {
      if (shape === 'object' && !isRef(live)) Reflect.ownKeys(live);
      keys = liveKeys(library, live, shape);
    }
    if (keys.length > GROUP_SIZE) this.large ??= { groupOf: new Map(), stale: new Set() };
    // A Set has nothing but its keys.
    if (shape === 'set') return;
    for (const key of keys) {
      if (!this.large) liveValue(library, live, shape, key);
      else if (!this.large.groupOf.has(key)) this.addToGroup(key);
    }
  }

  private addToGroup(key: unknown): void {
    const large = this.large!;
    if (!large.last || large.last.keys.length === GROUP_SIZE) large.last = this.startGroup();
    large.last.keys.push(key);
    large.groupOf.set(key, large.last);
    large.stale.add(large.last);
  }

  private startGroup(): Group {
    const { library, live, shape, marker } = this;
    let group: Group | undefined = undefined;
    const listener = Listener.start(
      () => group?.keys.forEach((key) => liveValue(library, live, shape, key)),
      () => {
        if (this.large!.stale.has(group!)) return;
        this.large!.stale.add(group!);
        for (const key of group!.keys) marker.markKey(live, key);
      },
      this.afterWrite,
    );
    return (group = { keys: [], listener });
  }

  private renewGroups(): void {
    const { large } = this;
    if (!large) return;
    for (const group of large.stale) {
      group.keys = group.keys.filter((key) => this.has(key) || !large.groupOf.delete(key));
      if (group.keys.length > 0) group.listener.run();
      else {
        group.listener.stop();
        if (group === large.last) delete large.last;
      }
    }
    large.stale.clear();
  }

  private has(key: unknown): boolean {
    if (this.shape === 'array') return (key as number) < this.length;
    return this.shape === 'map'
      ? (this.live as Set<unknown>).has(key)
      : this.library.hasField(this.live, key as string);
  }
}
