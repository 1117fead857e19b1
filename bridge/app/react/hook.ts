import { hasDocument } from '../page/frame';
import { componentName, isComponent, type Fiber, type FiberRoot } from './fiber';

export interface Renderer {
  readonly version?: unknown;
  readonly reconcilerVersion?: unknown;
  /** Only a development build has it. */
  readonly getCurrentFiber?: (() => Fiber | null) | null;
}

export interface ReactHook {
  readonly isDisabled?: unknown;
  readonly supportsFiber?: unknown;
  readonly renderers?: Map<number, Renderer> | null;
  onCommitFiberRoot?: (rendererId: number, root: FiberRoot, ...rest: unknown[]) => unknown;
}

const NAME = '__REACT_DEVTOOLS_GLOBAL_HOOK__';
/** Where the supplied hook stays within reach after React DevTools has put its own in front. */
const SUPPLIED = /* @__PURE__ */ Symbol.for('mcrel.reactHook');

const globals = globalThis as { [NAME]?: ReactHook; [SUPPLIED]?: ReactHook };

/**
 * React looks for the hook once, as it loads. React DevTools gives up if the window has a hook of its own, so this
 * one is inherited. Once Fast Refresh has wrapped it, it stands where Fast Refresh would have put its own.
 */
export function supplyReactHook(): void {
  const ancestor = Object.getPrototypeOf(globalThis) as object;
  if (NAME in globalThis || Object.getPrototypeOf(ancestor) === null || !hasDocument()) return;
  const renderers = new Map<number, Renderer>();
  let inject = (renderer: Renderer): number => renderers.set(renderers.size + 1, renderer).size;
  const hook = {
    renderers,
    supportsFiber: true,
    get inject() {
      return inject;
    },
    set inject(wrapper) {
      inject = wrapper;
      if (!Object.hasOwn(globalThis, NAME)) globals[NAME] = hook;
    },
    onScheduleFiberRoot() {},
    onCommitFiberRoot() {},
    onCommitFiberUnmount() {},
  };
  Reflect.defineProperty(ancestor, NAME, { value: hook, writable: true, configurable: true });
  globals[SUPPLIED] = hook;
}

/** Each hook that a React of this page may report to. */
export function findReactHooks(): ReactHook[] {
  return [globals[NAME], globals[SUPPLIED]].filter((hook): hook is ReactHook => Object(hook) === hook);
}

/** The fiber whose render, effect or ref is running, where React tells. */
export function runningFiber(): Fiber | undefined {
  for (const { renderers } of findReactHooks())
    for (const renderer of renderers?.values() ?? []) {
      const fiber = renderer.getCurrentFiber?.();
      if (fiber) return fiber;
    }
  return undefined;
}

export function runningComponent(): string | undefined {
  const fiber = runningFiber();
  return fiber && isComponent(fiber) ? componentName(fiber) : undefined;
}

export function isSupplied(hook: ReactHook): boolean {
  return hook === globals[SUPPLIED];
}

/** Whether React would pass over the page's hook, as apps arrange to keep React DevTools out. */
export function isHookDisabled(): boolean {
  const hook = globals[NAME];
  return NAME in globalThis && (!hook?.supportsFiber || Boolean(hook.isDisabled));
}
