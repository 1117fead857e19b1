// An app's development build makes its elements with `jsxDEV`. A library is published compiled, and does not.
import { TAG, type Fiber } from './fiber';

const DEVELOPMENT_JSX = /jsxDEV|\b__source\b/;
const COMPILED_JSX = /\b_?(jsxs?|createElement)\d*\b/;
/** React 19 stops taking stacks after 10,000 elements in a second. */
const APP_STACK = /jsxDEV|UnknownOwner/;

interface Renders {
  readonly render?: unknown;
  readonly prototype?: Renders;
}

/** The text of the function that renders it. */
export function sourceOf({ tag, type }: Fiber): string {
  const parts =
    tag === TAG.class
      ? [type, (type as Renders).prototype?.render]
      : [tag === TAG.forwardRef ? (type as Renders).render : type];
  return parts.map((part) => (typeof part === 'function' ? Function.prototype.toString.call(part) : '')).join('\n');
}

function wasPlacedByApp(fiber: Fiber): boolean {
  const { _debugSource, _debugStack } = fiber.return?.tag === TAG.memo ? fiber.return : fiber;
  return Boolean(_debugSource) || APP_STACK.test(String(_debugStack?.stack));
}

/** Tells the app's components from those of its libraries. */
export class Authorship {
  private readonly verdicts = new WeakMap<object, boolean>();
  /** Without any, as in production, nothing tells them apart. */
  private hasDevelopmentJsx = false;

  /** Call for all components of a commit, before asking about any. */
  learn(fiber: Fiber): void {
    if (this.verdicts.has(fiber.type as object)) return;
    const source = sourceOf(fiber);
    // One with no JSX of its own goes with the code that placed it.
    const isApps = DEVELOPMENT_JSX.test(source) || (!COMPILED_JSX.test(source) && wasPlacedByApp(fiber));
    this.verdicts.set(fiber.type as object, isApps);
    this.hasDevelopmentJsx ||= isApps;
  }

  isLibrarys(fiber: Fiber): boolean {
    return this.hasDevelopmentJsx && this.verdicts.get(fiber.type as object) === false;
  }
}
