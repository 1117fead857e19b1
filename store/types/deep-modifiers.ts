import type { HasPrivateMembers, Opaque, Primitive } from './atomics';
import type { SearchParams } from './search-params';

// Each type tells an array from a tuple, because a mapped type would never finish a recursive array.

/** `T` with no `readonly` at any depth. */
export type DeepMutable<T> = unknown extends T
  ? T
  : T extends Primitive | SearchParams
    ? T
    : T extends readonly unknown[]
      ? T[number][] extends T
        ? DeepMutable<T[number]>[]
        : MutableFields<T>
      : T extends ReadonlyMap<infer K, infer V>
        ? Map<DeepMutable<K>, DeepMutable<V>>
        : T extends ReadonlySet<infer E>
          ? Set<DeepMutable<E>>
          : IsWhole<T> extends true
            ? T
            : MutableFields<T>;

/** `T` with every field optional. A tuple keeps its length, and a Map its keys. */
export type DeepPartial<T> = unknown extends T
  ? T
  : T extends Primitive | SearchParams
    ? T
    : T extends readonly unknown[]
      ? T[number][] extends T
        ? T extends unknown[]
          ? DeepPartial<T[number]>[]
          : readonly DeepPartial<T[number]>[]
        : { [K in keyof T]: DeepPartial<T[K]> }
      : T extends ReadonlyMap<infer K, infer V>
        ? T extends Map<K, V>
          ? Map<K, DeepPartial<V>>
          : ReadonlyMap<K, DeepPartial<V>>
        : T extends ReadonlySet<infer E>
          ? T extends Set<E>
            ? Set<DeepPartial<E>>
            : ReadonlySet<DeepPartial<E>>
          : IsWhole<T> extends true
            ? T
            : { [K in keyof T]?: DeepPartial<T[K]> };

/** `T` with no optional field or tuple slot. A Map keeps its keys. */
export type DeepRequired<T> = unknown extends T
  ? T
  : T extends Primitive | SearchParams
    ? T
    : T extends readonly unknown[]
      ? T[number][] extends T
        ? T extends unknown[]
          ? DeepRequired<T[number]>[]
          : readonly DeepRequired<T[number]>[]
        : RequiredFields<T>
      : T extends ReadonlyMap<infer K, infer V>
        ? T extends Map<K, V>
          ? Map<K, DeepRequired<V>>
          : ReadonlyMap<K, DeepRequired<V>>
        : T extends ReadonlySet<infer E>
          ? T extends Set<E>
            ? Set<DeepRequired<E>>
            : ReadonlySet<DeepRequired<E>>
          : IsWhole<T> extends true
            ? T
            : RequiredFields<T>;

type MutableFields<T> = { -readonly [K in keyof T]: DeepMutable<T[K]> };
type RequiredFields<T> = { [K in keyof T]-?: DeepRequired<T[K]> };

/** A mapped copy of these would not be a `T` any more. */
type IsWhole<T> = T extends Opaque ? true : HasPrivateMembers<T>;
