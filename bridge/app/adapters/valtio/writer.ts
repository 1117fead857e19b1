import { isGetter } from '../../../../store/core/objects';
import { isSameRow, planItems } from '../../../core/diff/plan';
import { ABSENT, childOf, entriesOf, keysOf } from '../../../core/values/children';
import { copyData } from '../../../core/values/copy';
import { deepEqual } from '../../../core/values/equal';
import { hasFields, kindOf, type Kind } from '../../../core/values/kind';

type Fields = Record<PropertyKey, unknown>;

function isProxied(kind: Kind): boolean {
  return kind === 'object' || kind === 'instance' || kind === 'array' || kind === 'map' || kind === 'set';
}

/**
 * Makes valtio's proxies hold a state by writing to them as the app would. Each keeps its identity, so whatever else
 * refers to one goes on working. `held` is always the plain form of what a proxy holds now.
 */
export class ProxyWriter {
  private readonly unproxied: WeakSet<object>;
  /** The proxy that a snapshot was taken of, so that one which a jump took out of the state returns to it. */
  private readonly proxies = new WeakMap<object, object>();
  private readonly contents = new WeakMap<object, object>();
  /** Proxies that a jump took out of the state, where valtio reports no write to them. */
  private readonly takenOut = new WeakSet<object>();
  private written = new Set<unknown>();
  private replaces = false;
  private isLate = false;

  constructor(unproxied: WeakSet<object>) {
    this.unproxied = unproxied;
  }

  /**
   * With `replaces`, a branch that differs is swapped for a new one, which parts two places that share a proxy.
   * Returns whether a proxy came back that the app had written to while it was out of the state.
   */
  write(root: object, held: unknown, wanted: unknown, replaces: boolean): boolean {
    this.isLate = false;
    this.written = new Set();
    this.replaces = replaces;
    this.patch(root, held as object, wanted as object);
    return this.isLate;
  }

  private patch(live: object, held: object, wanted: object): void {
    if (held === wanted || this.written.has(live)) return;
    this.written.add(live);
    const kind = kindOf(wanted);
    if (kind === 'array') this.patchItems(live as unknown[], held as unknown[], wanted as unknown[]);
    else if (kind === 'set')
      this.patchSet(live as Set<unknown>, [...(held as Set<unknown>)], [...(wanted as Set<unknown>)]);
    else if (kind === 'map') this.patchMap(live as Map<unknown, unknown>, held, wanted);
    else this.patchFields(live as Fields, held, wanted, kind);
    this.contents.set(live, wanted);
  }

  /** What to store in place of `live` for it to read as `wanted`. */
  private place(live: unknown, held: unknown, wanted: unknown): unknown {
    if (Object.is(held, wanted)) return this.keep(live);
    const kind = kindOf(wanted);
    if (!isProxied(kind) || this.unproxied.has(wanted as object)) return wanted;
    const isAlike =
      live !== held && kindOf(held) === kind && Object.getPrototypeOf(held) === Object.getPrototypeOf(wanted);
    const isReusable =
      isAlike && (kind === 'map' || kind === 'set' || (isSameRow(held, wanted, 'id') && !this.replaces));
    const proxy = this.formerProxy(wanted as object, live) ?? (isReusable ? (live as object) : undefined);
    // valtio adopts what it is given and writes to it, so it must be no part of the history.
    if (!proxy)
      return copyData(
        wanted,
        undefined,
        (value, itsKind) => isProxied(itsKind) && !this.unproxied.has(value as object),
      );
    this.isLate ||= proxy !== live && this.hasChanged(proxy);
    this.patch(proxy, proxy === live ? (held as object) : this.contents.get(proxy)!, wanted as object);
    return this.keep(proxy);
  }

  /** One that the app changed and then dropped is of no use: those changes are in the history already. */
  private formerProxy(snapshot: object, live: unknown): object | undefined {
    const proxy = this.replaces ? undefined : this.proxies.get(snapshot);
    return proxy && (proxy === live || this.takenOut.has(proxy) || !this.hasChanged(proxy)) ? proxy : undefined;
  }

  private hasChanged(proxy: object): boolean {
    return !this.written.has(proxy) && !deepEqual(proxy, this.contents.get(proxy));
  }

  private keep(live: unknown): unknown {
    this.takenOut.delete(live as object);
    return live;
  }

  private remember(live: unknown, held: unknown): void {
    if (live === held || !isProxied(kindOf(held))) return;
    this.proxies.set(held as object, live as object);
    if (this.written.has(live)) return;
    this.contents.set(live as object, held as object);
    // Until it turns out to stay.
    this.takenOut.add(live as object);
  }

  private patchFields(live: Fields, held: object, wanted: object, kind: Kind): void {
    const isData = (key: unknown): key is PropertyKey => !isGetter(live, key as PropertyKey);
    const heldKind = hasFields(kindOf(held)) ? kindOf(held) : kind;
    for (const [key, child] of entriesOf(held, heldKind)) {
      if (!isData(key)) continue;
      this.remember(live[key], child);
      if (childOf(wanted, kind, key) === ABSENT) delete live[key];
    }
    for (const [key, child] of entriesOf(wanted, kind)) {
      const before = childOf(held, heldKind, key);
      if (key === '__proto__' || !isData(key)) continue;
      // The app wrote this field while its proxy was out of the state, and so after anything in the history.
      if (this.isLate && before !== ABSENT && !isProxied(kindOf(before)) && !Object.is(live[key], before)) continue;
      const placed = this.place(live[key], before, child);
      if (!Object.is(before, child)) live[key] = placed;
    }
  }

  private placeItems(live: readonly unknown[], held: readonly unknown[], wanted: readonly unknown[]): unknown[] {
    held.forEach((item, index) => this.remember(live[index], item));
    const origins = new Map(planItems(held, wanted, []).paired.map(([oldAt, newAt]) => [newAt, oldAt]));
    return wanted.map((item, index) => {
      const origin = Object.is(held[index], item) ? index : origins.get(index);
      return origin === undefined ? this.place(ABSENT, ABSENT, item) : this.place(live[origin], held[origin], item);
    });
  }

  private patchItems(live: unknown[], held: unknown[], wanted: unknown[]): void {
    const before = [...live];
    const items = this.placeItems(before, held, wanted);
    // Setting the length would leave valtio listening to the dropped items.
    if (before.length > items.length) live.splice(items.length);
    items.forEach((item, index) => {
      if (index >= before.length || !Object.is(before[index], item)) live[index] = item;
    });
  }

  private patchSet(live: Set<unknown>, held: unknown[], wanted: unknown[]): void {
    const before = [...live];
    const members = this.placeItems(before, held, wanted);
    if (members.length === before.length && members.every((member, index) => Object.is(member, before[index]))) return;
    live.clear();
    for (const member of members) live.add(member);
  }

  private patchMap(live: Map<unknown, unknown>, held: object, wanted: object): void {
    for (const [key, child] of entriesOf(held, 'map')) this.remember(live.get(key), child);
    const entries = Array.from(entriesOf(wanted, 'map'), ([key, child]) => {
      return [key, this.place(live.get(key), childOf(held, 'map', key), child)] as const;
    });
    // Only a refill can restore the order of the keys.
    if (!keysOf(held, 'map').every((key, index) => index < entries.length && Object.is(key, entries[index]![0])))
      live.clear();
    for (const [key, item] of entries) if (!live.has(key) || !Object.is(live.get(key), item)) live.set(key, item);
  }
}
