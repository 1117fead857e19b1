import { componentName, elementOf, fibersOf, TAG, type Fiber, type FiberRoot, type Instance } from '../fiber';
import { hooksOf, isStateHook } from '../own-state';
import { isInUse } from '../roots';

/** A way to make React render a root without its API: an update of one of its components, even a dead one. */
interface Bell {
  readonly fibers: readonly (Fiber | null)[];
  /** It may ring only when a store next changes, and then returns how to stop listening. */
  readonly ring: () => unknown;
}

/** What it takes to render a root again. */
export interface Standing {
  readonly element: unknown;
  readonly bells: readonly Bell[];
}

interface Boundary {
  readonly getDerivedStateFromError?: (error: unknown) => object | null;
}

const MAX_BELLS = 20;

function findBells(rootFiber: Fiber): Bell[] {
  const subscriptions = new Map<unknown, Bell>();
  for (const fiber of fibersOf(rootFiber)) {
    const fibers = [fiber, fiber.alternate];
    if (fiber.tag === TAG.class) return [{ fibers, ring: () => (fiber.stateNode as Instance).forceUpdate() }];
    for (const hook of hooksOf(fiber)) {
      const { queue, next } = hook;
      if (isStateHook(hook)) return [{ fibers, ring: () => queue!.dispatch!(() => ({})) }];
      const { create, deps } = (next?.memoizedState ?? {}) as { create?: () => unknown; deps?: unknown[] };
      if (queue?.getSnapshot && create && subscriptions.size < MAX_BELLS)
        subscriptions.set(deps?.[0], { fibers, ring: () => ((queue.getSnapshot = () => ({})), create()) });
    }
  }
  return [...subscriptions.values()];
}

export const standingOf = (rootFiber: Fiber): Standing => ({
  element: elementOf(rootFiber),
  bells: findBells(rootFiber),
});

/** The fields of a boundary's state that say that it has caught an error. */
function caughtFields(fiber: Fiber): string[] {
  const { getDerivedStateFromError } = fiber.tag === TAG.class ? (fiber.type as Boundary) : {};
  const state = getDerivedStateFromError && (fiber.stateNode as Instance).state;
  if (
    !state ||
    !Object.values(state).some((value) => value === true || value instanceof Error || typeof value === 'string')
  )
    return [];
  try {
    const probe = new Error();
    const fields = Object.entries(getDerivedStateFromError(probe) ?? {});
    const isSet = ([key, value]: [string, unknown]): boolean =>
      typeof value === 'boolean' ? state[key] === value : Boolean(state[key]);
    return fields.every(isSet) ? fields.map(([key]) => key) : [];
  } catch {
    // It is only for errors of another kind.
    return [];
  }
}

/** Finds the roots and the error boundaries that the past has crashed, and makes them render again. */
export class Crashes {
  private readonly standing = new Map<FiberRoot, Standing>();
  /** Boundaries that show an error in the present too. */
  private readonly caughtBefore = new WeakSet<object>();
  /** Roots that are empty in the present, and not in the moment that is shown. */
  private borrowed: ReadonlyMap<FiberRoot, Standing> = new Map();
  private readonly stops: (() => void)[] = [];
  private lastError: unknown;

  /** Call while the page shows its present. */
  constructor(roots: readonly FiberRoot[], onError: () => void) {
    for (const root of roots) {
      if (elementOf(root.current) != null) this.standing.set(root, standingOf(root.current));
      for (const name of ['onCaughtError', 'onUncaughtError'] as const) {
        const theirs = root[name];
        if (!theirs) continue;
        root[name] = (error, info) => (this.noteError(error), onError(), theirs(error, info));
        this.stops.push(() => (root[name] = theirs));
      }
    }
    for (const { fiber } of this.findCaught()) this.caughtBefore.add(fiber.stateNode as object);
  }

  noteError(error: unknown): void {
    this.lastError = error;
  }

  /** Has `revive` render these roots, which the present has crashed, and empties those of the call before. */
  borrow(roots: ReadonlyMap<FiberRoot, Standing>): void {
    for (const [root, { bells }] of this.borrowed) {
      if (roots.has(root)) continue;
      this.standing.delete(root);
      if (elementOf(root.current) != null) this.renderAgain(root, { element: null, bells });
    }
    for (const [root, standing] of roots) this.standing.set(root, standing);
    this.borrowed = roots;
  }

  /** In words, if anything has crashed. */
  describe(): string | undefined {
    const [caught] = this.findCaught();
    const state = caught && (caught.fiber.stateNode as Instance).state!;
    const error = caught?.fields.map((key) => state![key]).find((value) => value instanceof Error) ?? this.lastError;
    const cause = error instanceof Error ? `: ${error.name}: ${error.message}` : '.';
    if (this.findEmptied().length > 0) return `The app crashed in this state${cause}`;
    return caught && `${componentName(caught.fiber)} caught an error in this state${cause}`;
  }

  /** Call just before the stores are given another state. Returns whether there was anything to revive. */
  revive(): boolean {
    const [emptied, caught] = [this.findEmptied(), this.findCaught()];
    this.lastError = undefined;
    for (const root of emptied) this.renderAgain(root, this.standing.get(root)!);
    for (const { fiber, fields } of caught) {
      const instance = fiber.stateNode as Instance;
      const cleared = fields.map((key) => [
        key,
        typeof instance.state![key] === 'boolean' ? !instance.state![key] : null,
      ]);
      instance.setState(Object.fromEntries(cleared));
    }
    return emptied.length + caught.length > 0;
  }

  get hasEmptyRoot(): boolean {
    return this.findEmptied().length > 0;
  }

  stop(): void {
    for (const stop of this.stops.splice(0)) stop();
  }

  private findEmptied(): FiberRoot[] {
    return [...this.standing.keys()].filter((root) => elementOf(root.current) == null && isInUse(root));
  }

  private findCaught(): { readonly fiber: Fiber; readonly fields: readonly string[] }[] {
    const caught = [];
    for (const root of this.standing.keys())
      for (const fiber of fibersOf(root.current)) {
        const fields =
          fiber.tag === TAG.class && !this.caughtBefore.has(fiber.stateNode as object) ? caughtFields(fiber) : [];
        if (fields.length > 0) caught.push({ fiber, fields });
      }
    return caught;
  }

  /** Queues what `root.render(element)` would. The app's own handle to the root is out of reach. */
  private renderAgain({ current }: FiberRoot, { element, bells }: Standing): void {
    const { shared } = current.updateQueue as { shared: { pending: unknown } };
    const update = { eventTime: -1, lane: 0, tag: 0, payload: { element }, callback: null, next: null as unknown };
    shared.pending ??= update.next = update;
    // Changed props keep React from skipping the root.
    Object.assign(current, { memoizedProps: {} });
    for (const { fibers, ring } of bells) {
      for (const fiber of fibers) if (fiber) Object.assign(fiber, { return: current });
      const stop = ring();
      if (typeof stop === 'function') this.stops.push(stop as () => void);
    }
  }
}
