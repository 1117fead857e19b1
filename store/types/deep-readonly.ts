import type { HasPrivateMembers, Opaque, Primitive } from './atomics';

export type DeepReadonly<T> = unknown extends T
  ? T
  : T extends Primitive
    ? T
    : T extends readonly unknown[]
      ? ReadonlyList<T>
      : T extends ReadonlyMap<infer K, infer V>
        ? DeepReadonlyMap<K, V>
        : T extends ReadonlySet<infer E>
          ? DeepReadonlySet<E>
          : T extends Opaque
            ? T
            : HasPrivateMembers<T> extends true
              ? T
              : DeepReadonlyObject<T>;

export type DeepReadonlyObject<T> = { readonly [K in keyof T]: DeepReadonly<T[K]> };
export type DeepReadonlyArray<E> = readonly DeepReadonly<E>[];
export type DeepReadonlyMap<K, V> = ReadonlyMap<DeepReadonly<K>, DeepReadonly<V>>;
export type DeepReadonlySet<E> = ReadonlySet<DeepReadonly<E>>;

/** A mapped type keeps a tuple's shape, but is eager on an array and would never finish a recursive one. */
type ReadonlyList<T extends readonly unknown[]> = T[number][] extends T
  ? DeepReadonlyArray<T[number]>
  : DeepReadonlyObject<T>;
