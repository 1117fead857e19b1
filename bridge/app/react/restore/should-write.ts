const MAX_DEPTH = 2;
const MAX_FIELDS = 50;

function holds(value: unknown, test: (part: unknown) => boolean, inLists: boolean, depth: number = 0): boolean {
  if (test(value)) return true;
  if (typeof value !== 'object' || !value || depth === MAX_DEPTH || '$$typeof' in value) return false;
  const isList = Array.isArray(value) || value instanceof Set || value instanceof Map;
  if ((isList && !inLists) || ArrayBuffer.isView(value)) return false;
  const parts = isList ? value.values() : Object.values(value);
  let left = MAX_FIELDS;
  for (const part of parts) {
    if (holds(part, test, inLists, depth + 1)) return true;
    if (--left === 0) break;
  }
  return false;
}

const isAlive = (part: unknown): boolean =>
  typeof part === 'function' || part instanceof EventTarget || (typeof part === 'string' && part.startsWith('blob:'));

const isEnded = (part: unknown): boolean => part instanceof EventTarget && !(part instanceof Node && part.isConnected);

const isStore = (value: unknown): boolean => 'getState' in Object(value) || 'getQueryCache' in Object(value);

/**
 * What a component has built anew, such as an observer, a socket or a reference to an element, works only for it. The
 * earlier one has been cleaned up. A store is the exception, since it holds the present.
 */
export function shouldWrite(wanted: unknown, now: unknown): boolean {
  if (Object.is(wanted, now)) return false;
  if (isStore(wanted) || now instanceof Error) return true;
  const isRebuilt = holds(now, isAlive, false) && holds(wanted, isAlive, false);
  return !isRebuilt && !isAlive(now) && !holds(wanted, isEnded, true);
}
