import { typeOfAction } from '../history/entry';
import { ABSENT, childOf, entriesOf } from '../values/children';
import { kindOf } from '../values/kind';

export type Reducer = (state: unknown, action: unknown) => unknown;

/** redux-persist's reducer starts, stops, flushes or wipes its storage on these. */
const STORAGE_COMMANDS = /^persist\/(PERSIST|PAUSE|FLUSH|PURGE)$/;
const REHYDRATE = 'persist/REHYDRATE';

/** Whether running an action through the reducer a second time would do something outside the state. */
export function hasEffect(action: unknown): boolean {
  return STORAGE_COMMANDS.test(typeOfAction(action) ?? '');
}

/** redux-persist stops saving a state that lacks its `_persist` record, as the first states do. */
function withPersistRecords(state: unknown, present: unknown, depth: number = 0): unknown {
  if (state === present || kindOf(state) !== 'object' || kindOf(present) !== 'object' || depth > 3) return state;
  let result = state as object;
  for (const [key, now] of entriesOf(present as object, 'object')) {
    const then = childOf(state, 'object', key);
    const fitted = key === '_persist' ? now : withPersistRecords(then, now, depth + 1);
    if (!Object.is(fitted, then)) result = { ...result, [key as string]: fitted };
  }
  return result;
}

/** Deals with reducers that are not pure, or that are not the ones that an earlier state was made for. */
export class ReducerEffects {
  private readonly persistKeys = new Set<unknown>();
  private readonly reduce: Reducer;

  constructor(reduce: Reducer) {
    this.reduce = reduce;
  }

  note(action: unknown): void {
    if (typeOfAction(action) === REHYDRATE) this.persistKeys.add((action as { key?: unknown }).key);
  }

  /** redux-persist saves, a moment later, the last state that passed its reducer. A rehydration with nothing is a pass. */
  storePresent(present: unknown): void {
    for (const key of this.persistKeys) this.reduce(present, { type: REHYDRATE, key, payload: undefined });
  }

  /** An earlier state, with what today's code needs in it: a slice that was added later has its first state. */
  fit(state: unknown, held: unknown): unknown {
    const fitted = this.persistKeys.size > 0 ? withPersistRecords(state, held) : state;
    if (kindOf(fitted) !== 'object' || kindOf(held) !== 'object') return fitted;
    const missing = Object.keys(held as object).filter((key) => !Object.hasOwn(fitted as object, key));
    if (missing.length === 0) return fitted;
    const defaults = this.reduce(fitted, { type: '@@mcrel/FIRST_STATE' });
    const slices = missing
      .map((key) => [key, childOf(defaults, kindOf(defaults), key)])
      .filter(([, slice]) => slice !== ABSENT);
    return slices.length === 0 ? fitted : { ...(fitted as object), ...Object.fromEntries(slices) };
  }
}
