import { Authorship } from './authorship';
import { componentName, fibersOf, isComponent, TAG, type Fiber, type FiberRoot } from './fiber';
import { isUnnamed, nameHooks } from './hook-names';
import { isSameState, readState, type Slot, type SlotValues } from './own-state';
import { positionOf, type Position } from './place';
import { workedFibers } from './worked';

/** A mounted component that has state. */
export interface Holder {
  readonly position: Position;
  readonly name: string;
  /** It is a library's, or all its state is. */
  readonly isLibrarys: boolean;
  /** The nearest of the app's above it, and the nearest `key` on the way there. */
  readonly parent: Holder | undefined;
  readonly key: string | undefined;
  /** Of its hooks. A class's fields have their own. */
  readonly names: ReadonlyMap<Slot, string> | undefined;
  values: SlotValues;
}

/** Each list has parents first. */
export interface StateChanges {
  readonly unmounted: Holder[];
  readonly mounted: Holder[];
  readonly changed: Holder[];
}

/** Follows the state of the mounted components, from commit to commit. */
export class StateReader {
  private holders = new WeakMap<Fiber, Holder>();
  private readonly authorship = new Authorship();
  private readonly isLive: (value: unknown) => boolean;

  constructor(isLive: StateReader['isLive']) {
    this.isLive = isLive;
  }

  /** Starts again, from all that is mounted. */
  readAll(roots: readonly FiberRoot[]): Holder[] {
    this.holders = new WeakMap();
    return this.mount(roots.flatMap(({ current }) => [...fibersOf(current)].filter(isComponent)));
  }

  readCommit(root: FiberRoot): StateChanges {
    const unmounted: Holder[] = [];
    const changed: Holder[] = [];
    const unknown: Fiber[] = [];
    for (const fiber of workedFibers(root)) {
      if (fiber.deletions) for (const top of fiber.deletions) this.unmount(top, unmounted);
      if (!isComponent(fiber) || fiber.memoizedState === fiber.alternate?.memoizedState) continue;
      const holder = this.holderOf(fiber);
      if (!holder) unknown.push(fiber);
      else if (this.update(holder, readState(fiber) ?? new Map())) changed.push(holder);
    }
    return { unmounted, changed, mounted: this.mount(unknown) };
  }

  /** A render that throws is never committed, yet the state that it had, and that of its parents, may be the reason. */
  readAttempt(thrower: Fiber): Holder[] {
    const changed: Holder[] = [];
    for (let fiber: Fiber | null = thrower; fiber; fiber = fiber.return) {
      const holder = this.holderOf(fiber);
      // It may have thrown before its last hook.
      if (holder && this.update(holder, new Map([...holder.values, ...(readState(fiber) ?? [])])))
        changed.unshift(holder);
    }
    return changed;
  }

  holderOf(fiber: Fiber): Holder | undefined {
    return this.holders.get(fiber) ?? (fiber.alternate ? this.holders.get(fiber.alternate) : undefined);
  }

  private update(holder: Holder, values: SlotValues): boolean {
    if (isSameState(holder.values, values)) return false;
    holder.values = values;
    return true;
  }

  private unmount(top: Fiber, unmounted: Holder[]): void {
    for (const fiber of fibersOf(top)) {
      const holder = this.holderOf(fiber);
      if (holder) unmounted.push(holder);
    }
  }

  private mount(fibers: readonly Fiber[]): Holder[] {
    for (const fiber of fibers) this.authorship.learn(fiber);
    return fibers.flatMap((fiber) => {
      const values = readState(fiber);
      if (!values) return [];
      const isApps = !this.authorship.isLibrarys(fiber);
      const names = isApps && fiber.tag !== TAG.class ? nameHooks(fiber, [...values.keys()]) : undefined;
      // Such as the observer that a query's hook keeps.
      const isHooks = ([slot, value]: [Slot, unknown]): boolean => isUnnamed(names?.get(slot)) && this.isLive(value);
      const isLibrarys = !isApps || [...values].every(isHooks);
      const name = componentName(fiber);
      const holder = { position: positionOf(fiber), name, isLibrarys, ...this.findParent(fiber), names, values };
      this.holders.set(fiber, holder);
      return holder;
    });
  }

  private findParent(child: Fiber): Pick<Holder, 'parent' | 'key'> {
    let key: string | undefined;
    for (let fiber = child; fiber.return; fiber = fiber.return) {
      // `Children.map` makes up keys that start with a dot.
      if (fiber.key !== null && !fiber.key.startsWith('.')) key ??= fiber.key;
      const parent = this.holderOf(fiber.return);
      if (parent && !parent.isLibrarys) return { parent, key };
    }
    return { parent: undefined, key };
  }
}
