import { typeOfAction } from '../../../core/log/entry';
import { ABSENT, childOf, entriesOf } from '../../../core/values/children';
import { kindOf } from '../../../core/values/kind';

export type Reducer = (state: unknown, action: unknown) => unknown;

/** redux-persist's reducer starts, stops, flushes or wipes its storage on these. */
const STORAGE_COMMANDS = /^persist\/(PERSIST|PAUSE|FLUSH|PURGE)$/;
const PAUSE = 'persist/PAUSE';
const PERSIST = 'persist/PERSIST';
const REHYDRATE = 'persist/REHYDRATE';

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

/** redux-persist would take its record for a sign that it has started, and wait five seconds for itself. */
export function withoutPersistRecords(state: unknown, live: unknown, depth: number = 0): unknown {
  if (state === live || kindOf(state) !== 'object' || kindOf(live) !== 'object' || depth > 3) return state;
  return Object.fromEntries(
    Object.entries(state as object)
      .filter(([key]) => key !== '_persist' || Object.hasOwn(live as object, key))
      .map(([key, child]) => [key, withoutPersistRecords(child, childOf(live, 'object', key), depth + 1)]),
  );
}

/** Deals with reducers that are not pure, or that are not the ones that an earlier state was made for. */
export class ReducerEffects {
  private readonly reduce: Reducer;
  private isPersisted = false;
  private isPausedByApp = false;

  constructor(reduce: Reducer) {
    this.reduce = reduce;
  }

  /** Call before the reducer gets one of the app's actions. */
  noteAction(action: unknown): void {
    const type = typeOfAction(action);
    this.isPersisted ||= type === REHYDRATE;
    if (type === PAUSE || type === PERSIST) this.isPausedByApp = type === PAUSE;
  }

  /** Runs the reducer for a state that the app never had. redux-persist would save it, unless it is paused. */
  reduceUnsaved(state: unknown, action: unknown): unknown {
    if (STORAGE_COMMANDS.test(typeOfAction(action) ?? '')) return state;
    if (!this.isPersisted || this.isPausedByApp) return this.reduce(state, action);
    this.reduce(state, { type: PAUSE });
    try {
      return this.reduce(state, action);
    } finally {
      this.reduce(state, { type: PERSIST, register() {}, rehydrate() {} });
    }
  }

  /** An earlier state, with what today's code needs in it: a slice that was added later has its first state. */
  fit(state: unknown, held: unknown): unknown {
    const fitted = this.isPersisted ? withPersistRecords(state, held) : state;
    if (kindOf(fitted) !== 'object' || kindOf(held) !== 'object') return fitted;
    const missing = Object.keys(held as object).filter((key) => !Object.hasOwn(fitted as object, key));
    if (missing.length === 0) return fitted;
    const defaults = this.reduceUnsaved(fitted, { type: '@@mcrel/FIRST_STATE' });
    const slices = missing
      .map((key) => [key, childOf(defaults, kindOf(defaults), key)])
      .filter(([, slice]) => slice !== ABSENT);
    return slices.length === 0 ? fitted : { ...(fitted as object), ...Object.fromEntries(slices) };
  }
}
