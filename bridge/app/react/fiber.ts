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
  readonly deletions: readonly Fiber[] | null;
  readonly memoizedProps: unknown;
  readonly memoizedState: unknown;
  readonly dependencies: { readonly firstContext: ContextRead | null } | null;
  readonly selfBaseDuration?: number;
  readonly actualDuration?: number;
}

export interface FiberRoot {
  readonly current: Fiber;
  readonly containerInfo: object;
  /** The task that React has scheduled for it. */
  readonly callbackNode: unknown;
  /** The timer of a commit that React has put off. */
  readonly timeoutHandle: unknown;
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
