import type { DeepMergeAtomics, HasPrivateMembers, Primitive } from './atomics';
import type { DeepReadonly } from './deep-readonly';
import type { OrElse } from './generic';
import type { Pierce, Remove, Replace } from './markers';
import type { IsTuple, Removal, Update, Whole } from './subset';

// Nothing is assignable to these. They put the reason into the compiler's message.
declare const REFUSED: unique symbol;
export interface UnknownKey<K> {
  readonly [REFUSED]: K;
}
export interface RequiredKey<K> {
  readonly [REFUSED]: K;
}
export interface UnknownIndex<K> {
  readonly [REFUSED]: K;
}

/**
 * For a `U` that is assignable to `Update<T, A>`: the shape of `U`, with a type that it does not satisfy wherever it
 * strays from `T`, so that the compiler's error lands on that key. Assignability alone lets through unknown keys
 * outside a literal, and `undefined` for a required field.
 */
export type Exact<U, T, A, Depth extends 0[] = []> = OrUnchecked<
  unknown extends T ? U : unknown extends U ? U : ExactUnion<U, T, A, Depth>
>;

/** A check that depends on a type parameter cannot run, which leaves `Update` as the only one. */
type OrUnchecked<Check> = OrElse<Check, unknown>;

/**
 * A stray member of a union could pass as a sound one, so the strays alone set the shape.
 * Finding them is eager, and `Depth` ends the search in a recursive type.
 */
type ExactUnion<U, T, A, Depth extends 0[]> = Depth['length'] extends 4
  ? U
  : IsUnion<Exclude<U, Primitive>> extends false
    ? ExactMember<U, T, A, Depth>
    : [Strays<U, T, A, [...Depth, 0]>] extends [never]
      ? U
      : ExactMember<Strays<U, T, A, [...Depth, 0]>, T, A, [...Depth, 0]>;

type Strays<U, T, A, Depth extends 0[]> = U extends ExactMember<U, T, A, Depth> ? never : U;

type IsUnion<T, All = T> = true extends (T extends unknown ? ([All] extends [T] ? false : true) : never) ? true : false;

type ExactMember<U, T, A, Depth extends 0[]> = U extends Primitive
  ? U extends T
    ? U
    : T
  : U extends Remove
    ? U
    : U extends Replace<infer V, infer Target>
      ? UnlessChecked<Target, U, Replace<Exact<V, T, A, Depth>>>
      : U extends Pierce<infer K, infer V, infer Target, unknown>
        ? UnlessChecked<Target, U, ExactPierce<K, V, T, A, Depth>>
        : U extends readonly unknown[]
          ? ExactList<U, Extract<T, readonly unknown[]>, T, A, Depth>
          : U extends ReadonlyMap<unknown, infer V>
            ? IfWhole<U, T, ReadonlyMap<unknown, Exact<V, MapValue<T>, A, Depth>>>
            : U extends ReadonlySet<infer E>
              ? IfWhole<U, T, ReadonlySet<Exact<E, SetElement<T>, A, Depth>>>
              : IsInstance<U, A> extends true
                ? IfWhole<U, T, U>
                : ExactFields<U, Candidates<U, Exclude<T, Primitive | DeepMergeAtomics>>, T, A, Depth>;

/** A marker that knew its target has checked its own argument. */
type UnlessChecked<Target, Marker, Check> = unknown extends Target ? Check : Marker;

type IfWhole<U, T, Then> = U extends Whole<T> ? Then : T;

type MapValue<T> = Extract<T, ReadonlyMap<unknown, unknown>> extends ReadonlyMap<unknown, infer V> ? V : never;
type SetElement<T> = Extract<T, ReadonlySet<unknown>> extends ReadonlySet<infer E> ? E : never;

/** An instance is assigned whole, and may be of a subclass with more members. */
type IsInstance<U, A> = U extends DeepMergeAtomics | A
  ? true
  : U extends Error
    ? 'stack' extends keyof U
      ? true
      : false
    : HasPrivateMembers<U>;

type ExactList<U extends readonly unknown[], Lists extends readonly unknown[], T, A, Depth extends 0[]> = [
  Lists,
] extends [never]
  ? IfWhole<U, T, U>
  : readonly Exact<U[number], Lists[number], A, Depth>[];

type ExactPierce<K, V, T, A, Depth extends 0[]> = T extends readonly unknown[]
  ? IsTuple<T> extends true
    ? TuplePierce<K, V, T, A, Depth>
    : Pierce<K, Exact<V, T[number], A, Depth>>
  : T extends ReadonlyMap<unknown, infer Value>
    ? Pierce<K, Exact<V, Value, A, Depth>>
    : never;

/** `Update` allows any slot's update at any index; a known index narrows that to its own slot. */
type TuplePierce<K, V, T extends readonly unknown[], A, Depth extends 0[]> = number extends K
  ? Pierce<K, Exact<V, T[number], A, Depth>>
  : [K] extends [TupleIndex<keyof T> | (number extends T['length'] ? number : never)]
    ? Pierce<K, [V] extends [Update<T[K & number], A>] ? Exact<V, T[K & number], A, Depth> : Update<T[K & number], A>>
    : UnknownIndex<K>;

type TupleIndex<K> = K extends `${infer Index extends number}` ? Index : never;

/** The members of a union that `U` is a whole value of, or else all of them. */
type Candidates<U, Objects> =
  IsUnion<Objects> extends false ? Objects : [Satisfied<U, Objects>] extends [never] ? Objects : Satisfied<U, Objects>;
type Satisfied<U, Objects> = Objects extends unknown ? (U extends DeepReadonly<Objects> ? Objects : never) : never;

type ExactFields<U, Members, T, A, Depth extends 0[]> = [Members] extends [never]
  ? IfWhole<U, T, U>
  : Members extends unknown
    ? [keyof Members] extends [never]
      ? U
      : { [K in keyof U]: OrUnchecked<ExactField<U[K], K, Members, A, Depth>> }
    : never;

type ExactField<V, K, T, A, Depth extends 0[]> = K extends keyof T
  ? KnownField<V, K, T, A, Depth>
  : [`${K & number}`] extends [never]
    ? OtherField<V, K, T, A, Depth>
    : `${K & number}` extends keyof T
      ? KnownField<V, `${K & number}`, T, A, Depth>
      : OtherField<V, K, T, A, Depth>;

type KnownField<V, K extends keyof T, T, A, Depth extends 0[]> = unknown extends T[K]
  ? // `Update` is `unknown` here, so it took `remove()` whether or not the field is optional.
    [IsRemove<V>, Removal<T, K>] extends [true, never]
    ? RequiredKey<K>
    : V
  : // A value declared as a `Subset` was checked where it was made.
    [Update<T[K], A>] extends [V]
    ? V
    : Exact<V, T[K], A, Depth>;

type IsRemove<V> = unknown extends V ? false : [Extract<V, Remove>] extends [never] ? false : true;

/** The compiler widens a computed key to `string`, so all that can be asked is that the value suits some field. */
type OtherField<V, K, T, A, Depth extends 0[]> = string extends K
  ? [V] extends [AnyFieldUpdate<T, A>]
    ? Exact<V, T[keyof T], A, Depth>
    : AnyFieldUpdate<T, A>
  : UnknownKey<K>;

type AnyFieldUpdate<T, A> = { [K in keyof T]-?: Update<T[K], A> | Removal<T, K> }[keyof T];
