import type { BuiltInAtomic, ElementShape, Guarded, IsReactElement, Primitive } from './atomics';
import type { DeepReadonly, DeepReadonlyObject } from './deep-readonly';
import type { IfResolved } from './generic';
import type { Append, Field, Phantom, Pierce, Remove, REPLACE, Within } from './markers';
import type { SearchParams } from './search-params';

/** Every update of a `T`, given the guards `G`. */
export type Subset<T, G = never> = Update<T, Guarded<G>>;

/**
 * Every update of a `T`, where `A` is the union of the guarded types. It supplies completion and contextual types;
 * `Exact` adds the checks that assignability cannot make.
 */
export type Update<T, A> =
  (unknown extends T ? unknown : MemberUpdate<T, Mergeable<T, A>, A>) | GenericUpdate<T> | Replacement<T>;

/** `Replace<Whole<T>, T>`, but the compiler works out `Whole`, which visits all of `T`, only when it meets a `replace`. */
export interface Replacement<T> {
  readonly [REPLACE]: { readonly value: Whole<T>; readonly target?: Phantom<T> };
}

/**
 * Only a whole value is sure to suit a type parameter. The outer conditional keeps a `Subset<T>` argument from being
 * matched part by part against `Parameter`, which would infer the wrong `U`.
 */
type GenericUpdate<T> = [T] extends [unknown]
  ? IfResolved<T, never, T | DeepReadonly<T> | DeepReadonlyObject<T>>
  : never;

/** A complete `T`. It is read-only, so that values read from the state are accepted. */
export type Whole<T> = IfResolved<
  [T] extends [DeepReadonly<T>] ? true : false,
  DeepReadonly<T>,
  T | DeepReadonly<T> | Mixed<T>
>;

/** A generic `E` is not assignable to `DeepReadonly<E>`, so a collection of old and new elements needs both. */
type Mixed<T> = T extends readonly unknown[]
  ? { readonly [K in keyof T]: T[K] | DeepReadonly<T[K]> }
  : T extends ReadonlyMap<infer K, infer V>
    ? ReadonlyMap<K | DeepReadonly<K>, V | DeepReadonly<V>>
    : T extends ReadonlySet<infer E>
      ? ReadonlySet<E | DeepReadonly<E>>
      : never;

/** The members of the union `T` that an update merges into. */
export type Mergeable<T, A> = T extends Primitive | BuiltInAtomic | A
  ? never
  : T extends ElementShape
    ? IsReactElement<T> extends true
      ? never
      : T
    : T;

type MemberUpdate<T, Objects, A> = T extends Primitive | SearchParams
  ? T
  : T extends readonly unknown[]
    ? Whole<T> | ListPierce<T, A>
    : T extends ReadonlyMap<infer K, infer V>
      ? Whole<T> | Pierce<Whole<K>, Update<V, A> | Remove, V, A>
      : [Mergeable<T, A>] extends [never]
        ? Whole<T>
        : OrWithin<ObjectUpdate<T, Discriminants<T, Objects>, A>, Objects, A>;

type OrWithin<U, Objects, A> = U | Within<U, unknown, Objects, A> | Field<Objects>;

type ListPierce<T extends readonly unknown[], A> =
  IsTuple<T> extends true
    ? Pierce<number, Update<T[number], A>> | TupleAppend<T>
    : Pierce<number, Update<T[number], A> | Remove, T[number], A> | Append<Whole<T[number]>, T[number]>;

/** A tuple can grow only where it ends in a rest element. */
type TupleAppend<T extends readonly unknown[]> = T extends readonly [unknown, ...infer Rest]
  ? IsTuple<Rest> extends true
    ? TupleAppend<Rest>
    : Append<Whole<Rest[number]>, Rest[number]>
  : never;

/** True where a position matters, so also for a non-empty array: removing an element could break its type. */
export type IsTuple<T extends readonly unknown[]> = number extends T['length']
  ? '0' extends keyof T
    ? true
    : T extends readonly [...unknown[], unknown]
      ? true
      : false
  : true;

/** An update that names a discriminant may switch the union's member, so it must supply all of that member. */
type ObjectUpdate<T, Tags extends keyof T, A> = [Tags] extends [never]
  ? FieldUpdates<T, A>
  : WholeMember<T> | (FieldUpdates<T, A> & { readonly [K in Tags]?: never });

type FieldUpdates<T, A> = { readonly [K in keyof T]?: Update<T[K], A> | Removal<T, K> };

type WholeMember<T> = { readonly [K in keyof T]: Whole<T[K]> | Replacement<T[K]> | Removal<T, K> };

export type Removal<T, K extends keyof T> = Record<never, never> extends Pick<T, K> ? Remove : never;

/** Values that a member of the union `T` has. */
export type MemberPattern<T> = unknown extends T
  ? Readonly<Record<string, Primitive>>
  : T extends unknown
    ? { readonly [K in keyof T]?: Extract<T[K], Primitive> }
    : never;

/** For checking `withinDefined`: every field that it may write. */
export type Defined<U> = { [K in keyof U]-?: Exclude<U[K], undefined> };

/** The keys whose literal values tell `Member` from the rest of `Union`. */
type Discriminants<Member, Union> = [Union] extends [Member]
  ? never
  : {
      [K in keyof Member & keyof Union]: [Union[K]] extends [Member[K]] ? never : IfLiteral<Member[K], K>;
    }[keyof Member & keyof Union];

type IfLiteral<V, Then> = [V] extends [Primitive]
  ? string extends V
    ? never
    : number extends V
      ? never
      : Then
  : never;
