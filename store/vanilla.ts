export { applyPatches } from './core/apply-patches';
export { deepMerge } from './core/deep-merge';
export { DeepMergeCircularError, PierceWrongKeyError, PierceWrongTargetError } from './core/errors';
export { invertPatches } from './core/patch';
export { pierce } from './core/pierce';
export { pierceMany } from './core/pierce-many';
export { remove } from './core/remove';
export { replace } from './core/replace';
export { shallowEqual } from './core/shallow-equal';
export { createStore, Store } from './core/store';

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
export type { Pierce, Remove, Replace } from './types/markers';
export type { Path, ValueAtPath } from './types/path';
export type {
  CompareFunction,
  PatchEvent,
  PatchListener,
  ReadonlyStore,
  Selector,
  SetState,
  Subscription,
  Unsubscribe,
} from './types/store';
export type { Subset } from './types/subset';
