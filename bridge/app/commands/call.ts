import { isHidden } from '../../core/codec/redaction';
import { messageOf } from '../../core/message-of';
import type { Callable } from '../../core/protocol/commands';
import { ABSENT, childAt, entriesOf, valueAt } from '../../core/values/children';
import { hasFields, kindOf } from '../../core/values/kind';
import { pageEvents } from '../page/events';
import type { WriteRouter } from '../travel/write-router';
import type { CommandTarget } from './target';

const MAX_CALLABLES = 500;
const MAX_DEPTH = 3;
/** An object with more keys than this is data. */
const MAX_KEYS = 200;

/** A Redux store's action creators, or any other store's state, whose functions are its actions. */
function holderOf({ router: { store } }: CommandTarget): unknown {
  return store.own.reducer ? store.own.reducer.actionCreators : store.read();
}

export function listCallables(target: CommandTarget): Callable[] {
  const root = holderOf(target);
  const hasReducer = target.router.store.own.reducer !== undefined;
  const visible = hasReducer ? root : target.router.listing.visibleState(root);
  const found: Callable[] = [];
  function visit(holder: unknown, path: (string | { pierce: number })[]): void {
    const kind = kindOf(holder);
    if (path.length >= MAX_DEPTH || !(hasFields(kind) || (hasReducer && kind === 'array'))) return;
    const entries = [...entriesOf(holder as object, kind)];
    if (!hasReducer && path.length > 0 && entries.length > MAX_KEYS) return;
    for (const [key, child] of entries) {
      if (typeof key === 'symbol' || found.length === MAX_CALLABLES) continue;
      const at = [...path, kind === 'array' ? { pierce: key as number } : (key as string)];
      if (!hasReducer && isHidden(target.redaction?.follow(at, root).rule)) continue;
      if (path.length > 0 && valueAt(visible, at) === ABSENT) continue;
      if (typeof child !== 'function') visit(child, at);
      else {
        // In a list, a creator has no key. Redux Toolkit's carry their type.
        const own: unknown = Reflect.get(child, 'type') ?? Reflect.get(child, 'typePrefix') ?? child.name;
        found.push({
          name: at.map((step) => (typeof step === 'string' ? step : String(own) || step.pierce)).join('.'),
          path: at,
        });
      }
    }
  }
  visit(root, []);
  return found;
}

/** Runs the app's own code for the debugger's user, once `branch` has made what it shows the present. */
export function runAsUser(router: WriteRouter, branch: () => void, run: () => void): void {
  if (router.locked) throw new Error('The app is locked. Unlock it first.');
  branch();
  pageEvents().asCommand(run);
}

export function call(
  target: CommandTarget,
  branch: () => void,
  path: Callable['path'],
  args: readonly unknown[],
): void {
  const { router } = target;
  const owner = valueAt(holderOf(target), path.slice(0, -1));
  const callee = childAt(owner, path.at(-1)!);
  if (typeof callee !== 'function') throw new Error('The store no longer has that function.');
  router.notify('call', undefined);
  runAsUser(router, branch, () => {
    const result: unknown = Reflect.apply(callee, owner, args);
    if (router.store.own.reducer) router.store.own.reducer.dispatch(result);
    else if (result instanceof Promise)
      result.catch((error: unknown) => router.notify('call', `The action failed: ${messageOf(error)}`));
  });
}
