import { describeShortfall } from '../adapters/generic';
import type { DescribePath } from '../history/source';
import { keysOf } from '../values/children';
import { copyData } from '../values/copy';
import { hasFields, kindOf, type Kind } from '../values/kind';

/** Passes a message to the client's listeners, and returns whether it answered meanwhile. */
type Tell = (message: object) => boolean;

/** valtio's snapshots have read-only fields. It adopts what it is given, and could then never write to it. */
function isSnapshot(value: unknown, depth: number = 0): boolean {
  if (!hasFields(kindOf(value)) && !Array.isArray(value)) return false;
  return Object.keys(value as object)
    .slice(0, 50)
    .some((key) => {
      const field = Object.getOwnPropertyDescriptor(value, key)!;
      return (field.writable === false && field.configurable) || (depth < 2 && isSnapshot(field.value, depth + 1));
    });
}

function wouldBeAdopted(value: unknown, kind: Kind): boolean {
  return kind === 'object' || kind === 'array' || (kind === 'instance' && isSnapshot(value));
}

function toJson(state: unknown): string {
  try {
    return JSON.stringify(state, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value)) ?? 'null';
  } catch {
    throw new Error('This library takes a state only as JSON, and this state cannot be written as JSON.');
  }
}

/** Clients merge what they are given. All that a merge can do about a later key is to make it undefined. */
function findLaterKeys(state: unknown, current: unknown): string[] {
  if (kindOf(state) !== 'object' || kindOf(current) !== 'object') return [];
  return keysOf(current as object, 'object').filter(
    (key): key is string => typeof key === 'string' && !Object.hasOwn(state as object, key),
  );
}

/**
 * Gives a `connect()` client a state. A jump message carries JSON, which loses Maps, Dates and functions, while an
 * import message carries the values themselves. So this imports, and jumps only if the client does not answer that.
 * Returns what could not be restored.
 */
export function handBack(tell: Tell, state: unknown, current: unknown, describePath: DescribePath): string | undefined {
  const laterKeys = findLaterKeys(state, current);
  let given = isSnapshot(current) || isSnapshot(state) ? copyData(state, undefined, wouldBeAdopted) : state;
  if (laterKeys.length > 0)
    given = { ...(given as object), ...Object.fromEntries(laterKeys.map((key) => [key, undefined])) };
  const nextLiftedState = {
    actionsById: { 0: { type: 'PERFORM_ACTION', action: { type: '@@INIT' }, timestamp: Date.now() } },
    computedStates: [{ state: given }],
    currentStateIndex: 0,
    nextActionId: 1,
    skippedActionIds: [],
    stagedActionIds: [0],
  };
  if (tell({ type: 'DISPATCH', payload: { type: 'IMPORT_STATE', nextLiftedState } })) {
    if (laterKeys.length === 0) return undefined;
    return `The jump could not remove ${laterKeys.join(', ')}: this library merges a restored state, so keys added later are left as undefined.`;
  }
  const json = toJson(state);
  tell({ type: 'DISPATCH', payload: { type: 'JUMP_TO_STATE', index: 0, actionId: 0 }, state: json });
  return describeShortfall(state, JSON.parse(json), 'this library takes a state only as JSON', describePath);
}
