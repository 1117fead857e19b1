import type { ElementShape, HasPrivateMembers, IsReactElement, Opaque, Primitive } from './atomics';
import type { SearchParams } from './search-params';

export type DeepReadonly<T> = unknown extends T
  ? T
  : T extends Primitive | SearchParams
    ? T
    : T extends readonly unknown[]
      ? ReadonlyList<T>
      : T extends ReadonlyMap<infer K, infer V>
        ? DeepReadonlyMap<K, V>
        : T extends ReadonlySet<infer E>
          ? DeepReadonlySet<E>
          : T extends Opaque
            ? T
            : (T extends ElementShape ? IsReactElement<T> : HasPrivateMembers<T>) extends true
              ? T
              : DeepReadonlyObject<T>;

export type DeepReadonlyObject<T> = { readonly [K in keyof T]: DeepReadonly<T[K]> };
export type DeepReadonlyArray<E> = readonly DeepReadonly<E>[];
export type DeepReadonlyMap<K, V> = ReadonlyMap<DeepReadonly<K>, DeepReadonly<V>>;
export type DeepReadonlySet<E> = ReadonlySet<DeepReadonly<E>>;

/** A mapped type keeps a tuple's shape, but is eager on an array and would never finish a recursive one. */
type ReadonlyList<T extends readonly unknown[]> = T[number][] extends T
  ? DeepReadonlyArray<T[number]>
  : [Extract<T[number], readonly unknown[]>] extends [never]
    ? DeepReadonlyObject<T>
    : NestedTuple<T>;

/** A tuple of lists may hold itself, as in `['add', Expression, Expression]`. Only a tuple written out is lazy. */
type NestedTuple<T extends readonly unknown[]> = [T['length'], [T[0]]] extends [1, T]
  ? readonly [DeepReadonly<T[0]>]
  : [T['length'], [T[0], T[1]]] extends [2, T]
    ? readonly [DeepReadonly<T[0]>, DeepReadonly<T[1]>]
    : [T['length'], [T[0], T[1], T[2]]] extends [3, T]
      ? readonly [DeepReadonly<T[0]>, DeepReadonly<T[1]>, DeepReadonly<T[2]>]
      : [T['length'], [T[0], T[1], T[2], T[3]]] extends [4, T]
        ? readonly [DeepReadonly<T[0]>, DeepReadonly<T[1]>, DeepReadonly<T[2]>, DeepReadonly<T[3]>]
        : DeepReadonlyObject<T>;
