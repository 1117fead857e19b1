import { STACK_GOES_ON } from '../../core/log/entry';
import { entriesOf } from '../../core/values/children';
import { kindOf } from '../../core/values/kind';

/** React's and Angular's names, in a development build. */
export const EFFECT_FRAME: RegExp =
  /\b(commitHookEffectList(Mount|Unmount)|callComponentDid(Mount|Update)InDEV|runEffect)\b/;

/** Fewer frames than this could be alike by chance. */
const MIN_SHARED_FRAMES = 2;

const withoutPosition = (frame: string): string => frame.replace(/:\d+:\d+\)?$/, '');

/**
 * Whether the write that `outer` was taken in was still running when `inner` was. Its first frame may be the
 * library's own function, which is then at another line: it tells subscribers and the debugger in turn.
 */
export function isInsideCall(inner: string, outer: string): boolean {
  const [first = '', second] = outer.split('\n', 2);
  const frames = inner.split('\n');
  const caller = second === undefined ? -1 : frames.indexOf(second, 2);
  return frames.includes(first, 1) || (caller >= 0 && withoutPosition(frames[caller - 1]!) === withoutPosition(first));
}

/** Both pass through the same middleware. Beyond that, a nested dispatch still has the outer one's callers. */
export function isInsideDispatch(inner: string, outer: string): boolean {
  const [frames = [], outerFrames = []] = [inner, outer].map((stack) =>
    stack.split('\n').filter((frame) => frame !== STACK_GOES_ON),
  );
  const fork = outerFrames.findIndex((frame, index) => frame !== frames[index]);
  if (fork < 0) return false;
  const callers = outerFrames.slice(fork);
  const start = frames.indexOf(callers[0]!, fork + 1);
  if (start < 0) return false;
  const rest = frames.slice(start, start + callers.length);
  return (
    rest.length >= Math.min(MIN_SHARED_FRAMES, callers.length) && rest.every((frame, index) => frame === callers[index])
  );
}

const MAX_FIELDS = 200;
const MAX_FRAMES = 12;
/** `at Object.add (…)` and `at async add (…)` in Chrome; `add@…` and `add/<@…` in Firefox. */
const FUNCTION_NAME = /([\p{ID_Continue}$]+)(?:\]? \(|[/<]*@)/u;

function collectActions(state: unknown, depth: number, names: Set<unknown>): Set<unknown> {
  if (kindOf(state) !== 'object') return names;
  let left = MAX_FIELDS;
  for (const [key, value] of entriesOf(state as object, 'object')) {
    if (left-- === 0) break;
    if (typeof value === 'function') names.add(key);
    // Only where actions are usually grouped, since a slice of data can be a large Record.
    else if (depth > 0 && /actions$/i.test(String(key))) collectActions(value, depth - 1, names);
  }
  return names;
}

/** The innermost function on the stack that the state also holds under that name. */
export function findActionName(state: unknown, stack: () => string): string | undefined {
  const actions = collectActions(state, 1, new Set());
  if (actions.size === 0) return undefined;
  return stack()
    .split('\n', MAX_FRAMES)
    .map((frame) => FUNCTION_NAME.exec(frame)?.[1])
    .find((name) => actions.has(name));
}
