// What React 18 and 19 have in common, of the tree that they show to a debugger.

export interface HookQueue {
  /** Of `useSyncExternalStore`. */
  getSnapshot?: unknown;
  /** Of `useState` and `useReducer`. */
  readonly dispatch?: ((action: unknown) => void) | null;
  readonly lastRenderedReducer?: unknown;
}

export interface Hook {
  readonly memoizedState: unknown;
  baseState?: unknown;
  readonly queue: HookQueue | null;
  readonly next: Hook | null;
}

export interface ContextRead {
  readonly memoizedValue: unknown;
  readonly next: ContextRead | null;
}

export interface Fiber {
  readonly tag: number;
  readonly type: unknown;
  readonly elementType: unknown;
  readonly stateNode: unknown;
  readonly child: Fiber | null;
  readonly return: Fiber | null;
  readonly sibling: Fiber | null;
  readonly index: number;
  readonly key: string | null;
  readonly updateQueue: unknown;
  /** The same fiber as of the commit before. */
  readonly alternate: Fiber | null;
  readonly flags: number;
  readonly lanes: number;
  readonly childLanes: number;
  readonly deletions: readonly Fiber[] | null;
  readonly pendingProps: unknown;
  readonly memoizedProps: unknown;
  readonly memoizedState: unknown;
  readonly dependencies: { readonly firstContext: ContextRead | null } | null;
  readonly selfBaseDuration?: number;
  readonly actualDuration?: number;
  /** Only in a development build: the hooks that it calls, and where its element was made, in React 18 and in 19. */
  readonly _debugHookTypes?: readonly string[] | null;
  readonly _debugSource?: unknown;
  readonly _debugStack?: Error | null;
}

export interface FiberRoot {
  readonly current: Fiber;
  readonly containerInfo: object;
  /** The task that React has scheduled for it. */
  readonly callbackNode: unknown;
  /** The timer of a commit that React has put off. */
  readonly timeoutHandle: unknown;
  pendingLanes: number;
  /** The fibers whose updates the commit is for. A production build keeps none. */
  readonly memoizedUpdaters?: ReadonlySet<Fiber>;
  /** From React 19 on. */
  onCaughtError?: (error: unknown, info: unknown) => void;
  onUncaughtError?: (error: unknown, info: unknown) => void;
}

/** A class component. */
export interface Instance {
  readonly state: Readonly<Record<string, unknown>> | null;
  setState(fields: object): void;
  forceUpdate(): void;
}

export const TAG = {
  function: 0,
  class: 1,
  root: 3,
  host: 5,
  text: 6,
  provider: 10,
  forwardRef: 11,
  suspense: 13,
  memo: 14,
  simpleMemo: 15,
  offscreen: 22,
  hoistable: 26,
  singleton: 27,
} as const;

export const FLAG = { performedWork: 1, didCapture: 128 } as const;

export const isDevelopment = ({ current }: FiberRoot): boolean => '_debugHookTypes' in current;

/** Null once a crash or the app has emptied it. */
export const elementOf = (rootFiber: Fiber): unknown => (rootFiber.memoizedState as { element: unknown }).element;

/** A fiber and all below it, parents first. */
export function* fibersOf(top: Fiber): Generator<Fiber> {
  for (const stack = [top]; stack.length > 0;) {
    const fiber = stack.pop()!;
    yield fiber;
    if (fiber.sibling && fiber !== top) stack.push(fiber.sibling);
    if (fiber.child) stack.push(fiber.child);
  }
}

export function isComponent({ tag }: Fiber): boolean {
  return tag === TAG.function || tag === TAG.simpleMemo || tag === TAG.forwardRef || tag === TAG.class;
}

interface Named {
  readonly displayName?: unknown;
  readonly name?: unknown;
  readonly render?: Named;
}

export function componentName({ type, elementType }: Fiber): string {
  const [inner, outer] = [type as Named, elementType as Named | null];
  const names = [outer?.displayName, inner.displayName, inner.name, inner.render?.displayName, inner.render?.name];
  return names.find((name): name is string => typeof name === 'string' && name !== '') ?? 'Anonymous';
}
