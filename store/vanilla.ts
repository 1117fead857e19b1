export { applyPatches } from './apply-patches';
export { deepMerge } from './deep-merge';
export { DeepMergeCircularError, PierceWrongKeyError, PierceWrongTargetError } from './errors';
export { invertPatches } from './patch';
export { pierce } from './pierce';
export { pierceMany } from './pierce-many';
export { remove } from './remove';
export { replace } from './replace';
export { shallowEqual } from './shallow-equal';
export { createStore, Store } from './store';

export type { Patch, PatchPath, PathSegment, PierceSegment } from './patch';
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
