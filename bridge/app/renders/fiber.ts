// What React 18 and 19 have in common, of the tree that they show to a debugger.

export interface Hook {
  readonly memoizedState: unknown;
  readonly queue: { readonly getSnapshot?: unknown } | null;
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
  readonly sibling: Fiber | null;
  readonly index: number;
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
}

export const TAG = {
  function: 0,
  class: 1,
  host: 5,
  text: 6,
  forwardRef: 11,
  suspense: 13,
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
