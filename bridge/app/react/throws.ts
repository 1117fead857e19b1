// Hears what components throw. React 19 tells the root. React 18 lets a development build's error reach the window.
import { listenToWindow } from '../page/frame';
import { componentName, FLAG, isComponent, TAG, type Fiber, type FiberRoot, type Hook } from './fiber';
import { runningFiber } from './hook';
import { hooksOf, isStateHook } from './own-state';

export interface Throw {
  readonly error: unknown;
  readonly root: FiberRoot;
  /** Only a development build tells. */
  readonly fiber: Fiber | undefined;
  readonly component: string | undefined;
  /** The name of the boundary that has caught it. React 18 knows that only at the commit. */
  readonly findBoundary: () => string | undefined;
}

interface ErrorInfo {
  readonly componentStack?: string;
  readonly errorBoundary?: { readonly _reactInternals?: Fiber } | null;
}

/** React throws at an element, and not at the component that made it, for a child that it cannot show. */
function runningOwner(): Fiber | undefined {
  let fiber: Fiber | null | undefined = runningFiber();
  while (fiber && !isComponent(fiber)) fiber = fiber.return;
  return fiber ?? undefined;
}

/** Calls `onThrow` from React 19, and returns how to stop. */
export function hearRootThrows(root: FiberRoot, onThrow: (thrown: Throw) => void): () => void {
  let isOn = true;
  const stops = (['onCaughtError', 'onUncaughtError'] as const).map((name) => {
    const theirs = root[name];
    const ours = (error: unknown, info: unknown): void => {
      const { componentStack = '', errorBoundary } = info as ErrorInfo;
      const [fiber, boundary] = [runningOwner(), errorBoundary?._reactInternals];
      const component = fiber ? componentName(fiber) : /^\s*(?:at )?([\w$]+)(?: \(|@)/.exec(componentStack)?.[1];
      if (isOn) onThrow({ error, root, fiber, component, findBoundary: () => boundary && componentName(boundary) });
      theirs!(error, info);
    };
    if (theirs) root[name] = ours;
    return () => root[name] === ours && (root[name] = theirs!);
  });
  return () => {
    isOn = false;
    for (const stop of stops) stop();
  };
}

const hasCaught = (fiber: Fiber | null): boolean => fiber?.tag === TAG.class && (fiber.flags & FLAG.didCapture) !== 0;

/** Calls `onThrow` from React 18, before the window's other listeners, and returns how to stop. */
export function hearWindowThrows(onThrow: (thrown: Throw) => void): () => void {
  const hear = ({ error }: ErrorEvent): void => {
    const fiber = runningOwner();
    const above: Fiber[] = [];
    for (let parent = fiber?.return; parent; parent = parent.return) above.push(parent);
    const root = above.at(-1)?.tag === TAG.root ? (above.at(-1)!.stateNode as FiberRoot) : undefined;
    // What a listener throws inside an effect or a render of React 19 is no error of that component.
    if (!fiber || !root || root.onCaughtError) return;
    const findBoundary = (): string | undefined => {
      const boundary = above.find((parent) => hasCaught(parent) || hasCaught(parent.alternate));
      return boundary && componentName(boundary);
    };
    onThrow({ error, root, fiber, component: componentName(fiber), findBoundary });
  };
  return listenToWindow('error', hear, { capture: true });
}

/** A prop, a state, a selection or a context, and what it was in the render before. */
export interface Input {
  readonly value: unknown;
  readonly previous: unknown;
}

const isInput = (hook: Hook): boolean => isStateHook(hook) || hook.queue?.getSnapshot !== undefined;

function contextsOf(fiber: Fiber | null): unknown[] {
  const values: unknown[] = [];
  for (let read = fiber?.dependencies?.firstContext; read; read = read.next) values.push(read.memoizedValue);
  return values;
}

/** What a component had read, or been passed, when it threw. */
export function inputsOf(fiber: Fiber): Input[] {
  const { alternate } = fiber;
  const [hooks, contexts] = [alternate ? hooksOf(alternate) : [], contextsOf(alternate)];
  const props = Object(alternate?.memoizedProps) as Readonly<Record<string, unknown>>;
  return [
    ...Object.entries(Object(fiber.pendingProps) as object).map(([key, value]: [string, unknown]) => ({
      value,
      previous: alternate ? props[key] : value,
    })),
    ...hooksOf(fiber).flatMap((hook, index) =>
      isInput(hook) ? { value: hook.memoizedState, previous: (hooks[index] ?? hook).memoizedState } : [],
    ),
    ...contextsOf(fiber).map((value, index) => ({ value, previous: index in contexts ? contexts[index] : value })),
  ];
}
