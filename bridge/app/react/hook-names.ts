// Names a component's state after the variables in its text. No component is run for that.
import { sourceOf } from './authorship';
import type { Fiber } from './fiber';
import type { Slot } from './own-state';

/** One of React's own hooks. Null stands for any number of them, as a custom hook may call. */
type Call = { readonly type: string; readonly name: string | undefined } | null;

const STATE_HOOK = /^use(State|Reducer|ActionState|FormState)$/;
const PLAIN_HOOK = /^use(State|Reducer|Ref|Memo|Callback|Effect|LayoutEffect)$/;
const COMMENT_OR_TEXT = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`/g;
/** A bracket, or a call as in `useX(` and `(0, module.useX)(`. */
const TOKEN = /(?<![\w$])(use(?:[A-Z0-9][\w$]*)?)\)?\(|[(){}]/g;
/** What stands before such a call. Minified code has no spaces, and its names mean nothing. */
const BINDING = /\[\s*([\w$]+)[\w$\s,]*\] = +(?:\(0, ?)?(?:[\w$]+\.)*$/;
const IN_ARROW = /=>\s*(?:\(0, ?)?(?:[\w$]+\.)*$/;
const LOOK_BACK = 600;

/** In the order in which they run, which is that of their closing brackets. */
function readCalls(source: string): Call[] | undefined {
  const code = source
    .replace(/\["(use\w*)"\]/g, '.$1')
    .replace(COMMENT_OR_TEXT, (text) => (/^`[^]*\buse[A-Z]\w*\)?\(/.test(text) ? 'useUnknown()' : ''));
  const calls: Call[] = [];
  const open: (Call | undefined)[] = [];
  for (const { 0: token, 1: type, index } of code.matchAll(TOKEN)) {
    if (type) {
      if (token.endsWith(')(')) open.pop();
      const before = code.slice(Math.max(0, index - LOOK_BACK), index);
      // A deeper call may be in a function that the render does not run.
      const isCertain = PLAIN_HOOK.test(type) && open.length === 1 && !IN_ARROW.test(before);
      open.push(isCertain ? { type, name: BINDING.exec(before)?.[1] } : null);
    } else if (token === '(' || token === '{') open.push(undefined);
    else {
      const call = open.pop();
      if (call !== undefined) calls.push(call);
    }
  }
  return open.length === 0 ? calls : undefined;
}

/** Where each call stands among the hooks that ran, if custom hooks take as few as they can. */
function alignEarliest(calls: readonly Call[], types: readonly string[]): number[] | undefined {
  const failed = new Set<number>();
  const found: number[] = [];
  function fits(call: number, at: number): boolean {
    if (call === calls.length || at > types.length) return call === calls.length && at === types.length;
    if (failed.size === failed.add(call * (types.length + 1) + at).size) return false;
    found[call] = at;
    if (calls[call]) return calls[call].type === types[at] && fits(call + 1, at + 1);
    return fits(call + 1, at) || fits(call, at + 1);
  }
  return fits(0, 0) ? found : undefined;
}

/** By the order of the slots. A name is given only where every way to line the text up with the hooks agrees. */
function findNames(fiber: Fiber, count: number): (string | undefined)[] {
  const types = fiber._debugHookTypes;
  const calls = types && readCalls(sourceOf(fiber));
  if (!calls) return [];
  const earliest = alignEarliest(calls, types);
  const latest = alignEarliest(calls.toReversed(), types.toReversed())?.reverse();
  if (!earliest || !latest) return [];
  const names = new Map<number, string | undefined>();
  for (const [index, call] of calls.entries())
    if (call && earliest[index] === types.length - 1 - latest[index]!) names.set(earliest[index], call.name);
  // In React 18, a transition has a state of its own.
  for (const extra of ['', 'useTransition']) {
    const slots = [...types.keys()].filter((at) => STATE_HOOK.test(types[at]!) || types[at] === extra);
    if (slots.length === count) return slots.map((at) => names.get(at));
  }
  return [];
}

export const isUnnamed = (name: string = ''): boolean => name.startsWith('state ');

const known = /* @__PURE__ */ new WeakMap<object, ReadonlyMap<Slot, string>>();

/** The names of a function component's slots: its variables' where that is certain, and else `state 1` and so on. */
export function nameHooks(fiber: Fiber, slots: readonly Slot[]): ReadonlyMap<Slot, string> {
  let names = known.get(fiber.type as object);
  // A custom hook that comes with the props can differ between two instances.
  if (names?.size !== slots.length || !slots.every((slot) => names!.has(slot))) {
    const found = findNames(fiber, slots.length);
    names = new Map(slots.map((slot, index) => [slot, found[index] ?? `state ${index + 1}`]));
    known.set(fiber.type as object, names);
  }
  return names;
}
