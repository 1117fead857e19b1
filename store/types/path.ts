import type { Opaque, Primitive } from './atomics';
import type { SearchParams } from './search-params';

/** Every dotted path into `T`. Where a recursive type leads to another, and below ten levels, any text may follow. */
export type Path<T> = IsShallow<T> extends true ? AllPaths<T> : Paths<T, [], false>;

/** The type at the path `P`: `never` if there is no such path, and with `undefined` if a step may be absent. */
export type ValueAtPath<T, P extends string> = string extends P
  ? unknown
  : P extends `${infer Key}.${infer Rest}`
    ? ValueBelow<Step<T, Key>, Rest> | ValueAtDottedKey<T, P, DottedKeys<T>>
    : Step<T, P>;

/**
 * `P` if it is a path into `T`, or else the paths that could have been meant. It follows `P` and lists nothing, so it
 * also checks what follows a Record's key, where the `${string}` in a `Path` accepts anything.
 */
export type CheckedPath<T, P extends string> = P extends unknown
  ? [ValueAtPath<T, P>] extends [never]
    ? Suggestions<T, P, ''>
    : P
  : never;

type Suggestions<T, P, Prefix extends string> = P extends `${infer Key}.${infer Rest}`
  ? [Entries<Step<T, Key>>] extends [never]
    ? `${Prefix}${Literals<Entries<T>['name']>}`
    : Suggestions<Step<T, Key>, Rest, `${Prefix}${Key}.`>
  : `${Prefix}${Literals<Entries<T>['name']>}`;

type Literals<K extends string> = Exclude<K, OpenKeys<K>>;

/** The keys that stand for many, such as `string`, a pattern or a brand. */
type OpenKeys<K> = K extends string | number ? (Record<never, never> extends Record<K, 0> ? K : never) : never;

/** A key as it is written in a path, where it has no brand. */
type Segment<K> = K extends string
  ? K extends object
    ? string
    : K
  : K extends number
    ? K extends object
      ? `${number}`
      : `${K}`
    : never;

type Slots<T> = keyof T & `${number}`;

/** An object, which costs the compiler far less than a tuple. */
interface Entry<Name = string, Value = unknown> {
  name: Name;
  value: Value;
}

/** Each segment that leads out of `T`, with the type that it leads to. */
type Entries<T> = T extends Primitive | SearchParams
  ? never
  : T extends readonly unknown[]
    ? Entry<'*' | (number extends T['length'] ? `${number}` : never), T[number]> | FieldEntries<T, Slots<T>>
    : T extends ReadonlyMap<infer K, infer V>
      ? Entry<'*' | Segment<K>, V>
      : T extends ReadonlySet<infer E>
        ? Entry<'*', E>
        : T extends Opaque
          ? never
          : FieldEntries<T, keyof T>;

type FieldEntries<T, K extends keyof T> = K extends string | number
  ? Entry<Segment<K> | ([OpenKeys<K>] extends [never] ? never : '*'), T[K]>
  : never;

/** Whether every path ends within ten levels, which spares each nested type the search for a cycle. */
type IsShallow<Level, Depth extends unknown[] = []> = [Level] extends [never]
  ? true
  : Depth['length'] extends 10
    ? false
    : IsShallow<Containers<Entries<Level>>, [...Depth, 0]>;

type AllPaths<T> = unknown extends T ? string : AllEntryPaths<Entries<T>>;
type AllEntryPaths<E> = E extends Entry ? E['name'] | `${E['name']}.${AllPaths<E['value']>}` : never;

type Paths<T, Depth extends unknown[], InCycle> = unknown extends T
  ? string
  : T extends unknown
    ? [Entries<T>] extends [never]
      ? never
      : Depth['length'] extends 10
        ? string
        : true extends SameAs<T, Descendants<T>>
          ? InCycle extends true
            ? string
            : EntryPaths<Entries<T>, [...Depth, 0], true>
          : EntryPaths<Entries<T>, [...Depth, 0], InCycle>
    : never;

type EntryPaths<E, Depth extends unknown[], InCycle> = E extends Entry
  ? E['name'] | `${E['name']}.${Paths<E['value'], Depth, InCycle>}`
  : never;

/** Level by level, because types that all refer to each other have too many routes to walk one by one. */
type Descendants<Level, Found = never, Depth extends unknown[] = []> = [Level] extends [never]
  ? Found
  : Depth['length'] extends 10
    ? Found
    : Descendants<Containers<Entries<Level>>, Found | Containers<Entries<Level>>, [...Depth, 0]>;

type Containers<E> = E extends Entry ? (unknown extends E['value'] ? never : Exclude<E['value'], Primitive>) : never;

type SameAs<T, Other> = Other extends T ? ([T] extends [Other] ? true : never) : never;

declare const MISSING: unique symbol;
type Missing = typeof MISSING;

type ValueBelow<T, P extends string> = [T] extends [never] ? never : ValueAtPath<T, P>;

type Step<T, Key> = unknown extends T ? T : Present<Child<T, Key>>;

/** A key that only some members of a union have reads as `undefined` on the others. */
type Present<V> = unknown extends V ? V : [V] extends [Missing] ? never : V extends Missing ? undefined : V;

type Child<T, Key> = T extends readonly unknown[]
  ? Key extends Slots<T>
    ? T[Key]
    : Lookup<Entries<T>, Key>
  : T extends Primitive | Opaque | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
    ? Lookup<Entries<T>, Key>
    : // The short way, which spares a wide type a search of all its entries.
      Key extends keyof T
      ? T[Key]
      : Lookup<Entries<T>, Key>;

type Lookup<E, Key> = [Matches<E, Key>] extends [never] ? Missing : Matches<E, Key>;
type Matches<E, Key> = E extends Entry ? (Key extends E['name'] ? E['value'] : never) : never;

/** A key may itself hold a dot, and then spans several segments. */
type DottedKeys<T> = Literals<Extract<Entries<T>['name'], `${string}.${string}`>>;

type ValueAtDottedKey<T, P, Key extends string> = Key extends unknown
  ? P extends Key
    ? Step<T, Key>
    : P extends `${Key}.${infer Rest}`
      ? ValueBelow<Step<T, Key>, Rest>
      : never
  : never;
