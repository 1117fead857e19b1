import { messageOf } from '../../core/message-of';
import { clearOverlay } from '../page/overlay';
import type { FiberRoot } from './fiber';
import { highlight } from './highlight';
import { findReactHooks, isHookDisabled, isSupplied, type ReactHook } from './hook';

export interface ReactListener {
  onCommit(root: FiberRoot): void;
  /** `hasReact` or `problem` has changed. */
  onStatus(): void;
}

const KNOWN_VERSIONS = /^(18|19)\./;
const DISABLED = 'Renders are off: the page disables __REACT_DEVTOOLS_GLOBAL_HOOK__, through which React reports them.';

function whyUnknown(hook: ReactHook, rendererId: number, root?: FiberRoot): string | undefined {
  const renderer = hook.renderers?.get(rendererId);
  const version = renderer?.reconcilerVersion ?? renderer?.version;
  // Fast Refresh's own hook keeps no versions. This field came with React 18.
  if (typeof version === 'string' ? KNOWN_VERSIONS.test(version) : !root || 'identifierPrefix' in root)
    return undefined;
  const found = typeof version === 'string' ? `React ${version.slice(0, 40)}` : 'an older React';
  return `Renders are off: the page has ${found}, and this Mcrel knows React 18 and 19.`;
}

/** Hears React's commits, between `start` and `stop`. */
export class ReactWatch {
  hasReact: boolean = false;
  private fault: string | undefined;
  private readonly listener: ReactListener;
  private readonly wrapped = new WeakSet<ReactHook>();
  private readonly roots = new Set<FiberRoot>();
  private isOn = false;
  private hasForeignHook = false;

  constructor(listener: ReactListener) {
    this.listener = listener;
  }

  get problem(): string | undefined {
    return !this.hasReact && isHookDisabled() ? DISABLED : this.fault;
  }

  /** Until a commit has come, a hook that keeps no renderers may hide one. */
  get mayCommit(): boolean {
    return this.hasReact || this.hasForeignHook;
  }

  /** Call again now and then, since React DevTools may bring a hook of its own later. */
  start(): void {
    this.isOn = true;
    for (const hook of findReactHooks()) {
      if (!this.hasReact && hook.renderers?.size) {
        const problems = Array.from(hook.renderers.keys(), (id) => whyUnknown(hook, id));
        this.report(problems.every(Boolean) ? problems[0] : undefined);
      }
      if (!this.wrapped.has(hook)) this.wrap(hook);
    }
  }

  /** The wrappers stay, since another tool may have wrapped them in turn. */
  stop(): void {
    this.isOn = false;
    this.roots.clear();
    clearOverlay();
  }

  highlight(name: string | null): void {
    if (name === null) clearOverlay();
    else highlight(this.roots, name);
  }

  private report(problem: string | undefined): void {
    if (this.hasReact && (problem === undefined || problem === this.fault)) return;
    this.hasReact = true;
    this.fault = problem;
    this.listener.onStatus();
  }

  private wrap(hook: ReactHook): void {
    this.wrapped.add(hook);
    this.hasForeignHook ||= !isSupplied(hook);
    const theirs = hook.onCommitFiberRoot;
    Reflect.set(hook, 'onCommitFiberRoot', (rendererId: number, root: FiberRoot, ...rest: unknown[]) => {
      if (this.isOn) this.hear(hook, rendererId, root);
      return theirs?.call(hook, rendererId, root, ...rest);
    });
  }

  private hear(hook: ReactHook, rendererId: number, root: FiberRoot): void {
    try {
      const problem = whyUnknown(hook, rendererId, root);
      this.report(problem);
      if (problem !== undefined) return;
      if (root.current.child) this.roots.add(root);
      else this.roots.delete(root);
      this.listener.onCommit(root);
    } catch (error) {
      this.report(`A commit of React could not be read, so renders are missing: ${messageOf(error).slice(0, 200)}`);
    }
  }
}
