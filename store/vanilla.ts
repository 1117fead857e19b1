export { append } from './core/append';
export { applyPatches } from './core/apply-patches';
export { compareByValue } from './core/compare-by-value';
export { deepMerge } from './core/deep-merge';
export {
  DeepMergeCircularError,
  MergeWrongTargetError,
  PierceWrongKeyError,
  PierceWrongTargetError,
} from './core/errors';
export { invertPatches } from './core/patch';
export { pierce } from './core/pierce';
export { pierceMany } from './core/pierce-many';
export { pierceWhere } from './core/pierce-where';
export { remove } from './core/remove';
export { replace } from './core/replace';
export { shallowEqual } from './core/shallow-equal';
export { createStore, Store } from './core/store';
export { createStrictStore, StrictStore } from './core/strict-store';
export { setField, within, withinDefined } from './core/within';
export { createSelector, derive, type Derived } from './tools/derive';
export { createHistory, type History, type HistoryOptions } from './tools/history';
export { subscribeSelection } from './tools/subscribe-selection';

export type { Patch, PatchPath, PathSegment, PierceSegment } from './types/patch';
export type { AtomicGuard, DeepMergeAtomics } from './types/atomics';
export type { DeepImmutable, ImmutableArray, ImmutableMap, ImmutableSet } from './types/deep-immutable';
export type { DeepMutable, DeepPartial, DeepRequired } from './types/deep-modifiers';
export type {
  DeepReadonly,
  DeepReadonlyArray,
  DeepReadonlyMap,
  DeepReadonlyObject,
  DeepReadonlySet,
} from './types/deep-readonly';
export type { Append, Field, Pierce, Remove, Replace, Within } from './types/markers';
export type { Path, ValueAtPath } from './types/path';
export type {
  CompareFunction,
  PatchEvent,
  PatchListener,
  ReadonlyStore,
  Selector,
  SetState,
  StateSource,
  StrictSetState,
  Subscription,
  Unsubscribe,
} from './types/store';
export type { Subset } from './types/subset';
