import { STACK_GOES_ON } from '../../../core/log/entry';
import { entriesOf } from '../../../core/values/children';
import { kindOf } from '../../../core/values/kind';

/** React's and Angular's names, in a development build. */
const EFFECT_FRAME =
  /\b(commitHookEffectList(Mount|Unmount)|commitLayoutEffectOnFiber|componentDid(Mount|Update)|runEffect)\b/;
/** What calls the `runEffect` of a generator's runner, which is no effect of a view. */
const GENERATOR_FRAME = /\bdigestEffect\b/;

export const isInEffect = (stack: string): boolean =>
  EFFECT_FRAME.test(GENERATOR_FRAME.test(stack) ? stack.replaceAll('runEffect', '') : stack);

const framesOf = (stack: string): string[] => stack.split('\n').filter((frame) => frame !== STACK_GOES_ON);
const withoutPosition = (frame: string): string => frame.replace(/:\d+:\d+\)?$/, '');

/** The first frame after `from` in which two stacks differ. Two dispatches start alike, in the same middleware. */
const forkOf = (frames: readonly string[], outer: readonly string[], from: number): number =>
  outer.findIndex((frame, index) => index >= from && frame !== frames[index]);

/** Where `frames` goes on, further down, as `outer` does from its frame `from`; -1 if nowhere. */
function findCallers(frames: readonly string[], outer: readonly string[], from: number): number {
  const callers = outer.slice(from);
  // A stack that is cut short must still show more than what both start with.
  const needed = Math.max(1, forkOf(frames, outer, from) - from + 1);
  return frames.findIndex((_, start) => {
    if (start <= from || frames[start] !== callers[0]) return false;
    const rest = frames.slice(start, start + callers.length);
    return rest.length >= needed && rest.every((frame, index) => frame === callers[index]);
  });
}

/** Whether the write that `outer` was taken in was still running when `inner` was. */
export function isInsideCall(inner: string, outer: string): boolean {
  return findCallers(framesOf(inner), framesOf(outer), 0) >= 0;
}

/**
 * The same for a library that tells subscribers and the debugger in turn, from two lines of one function. Were that
 * function the app's own, this would also hold for two statements in a row.
 */
export function isInsideReport(inner: string, outer: string): boolean {
  if (isInsideCall(inner, outer)) return true;
  const [frames, outerFrames] = [framesOf(inner), framesOf(outer)];
  const caller = findCallers(frames, outerFrames, 1);
  return caller >= 0 && withoutPosition(frames[caller - 1]!) === withoutPosition(outerFrames[0]!);
}

/** Beyond the middleware that both pass through, a nested dispatch still has the outer one's callers. */
export function isInsideDispatch(inner: string, outer: string): boolean {
  const [frames, outerFrames] = [framesOf(inner), framesOf(outer)];
  const fork = forkOf(frames, outerFrames, 0);
  return fork >= 0 && findCallers(frames, outerFrames, fork) >= 0;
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
