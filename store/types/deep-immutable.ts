import type { AnyFunction, Primitive } from './atomics';
import type { SearchParams } from './search-params';

/** Stricter than `DeepReadonly`: built-in types lose their mutating methods, and no method can be reassigned. */
export type DeepImmutable<T> = unknown extends T
  ? T
  : T extends Primitive | AnyFunction
    ? T
    : T extends readonly unknown[]
      ? T[number][] extends T
        ? ImmutableArray<DeepImmutable<T[number]>>
        : ImmutableArray<DeepImmutable<T[number]>> & ImmutableFields<Pick<T, (keyof T & `${number}`) | 'length'>>
      : T extends SearchParams
        ? WithoutMutators<T>
        : T extends ReadonlyMap<infer K, infer V>
          ? ImmutableMap<DeepImmutable<K>, DeepImmutable<V>>
          : T extends ReadonlySet<infer E>
            ? ImmutableSet<DeepImmutable<E>>
            : WithoutMutators<T>;

// Interfaces, because their type arguments are resolved late enough for a recursive type.
export interface ImmutableArray<E> extends Sealed<readonly E[]> {}
export interface ImmutableMap<K, V> extends Readonly<ReadonlyMap<K, V>> {}
export interface ImmutableSet<E> extends Readonly<ReadonlySet<E>> {}

type ImmutableFields<T> = { readonly [K in keyof T]: DeepImmutable<T[K]> };

/** `Readonly` of a list is a list again, whose methods can be reassigned. `Omit` first makes it an object. */
type Sealed<List> = Readonly<Omit<List, never>>;

type WithoutMutators<T> = [Mutators<T>] extends [never] ? ImmutableFields<T> : ImmutableFields<Omit<T, Mutators<T>>>;

/** A URL needs no entry: it changes only through its fields and its `searchParams`. */
type Mutators<T> = T extends Date | DataView
  ? `set${string}`
  : T extends ArrayBufferView
    ? 'copyWithin' | 'fill' | 'reverse' | 'set' | 'sort' | `setFrom${string}`
    : T extends SearchParams | { readonly [Symbol.toStringTag]: string; has: AnyFunction }
      ? 'add' | 'append' | 'delete' | 'set' | 'sort' | `getOrInsert${string}`
      : never;
