import type { BuiltInAtomic, ElementShape, HasPrivateMembers, IsReactElement, Primitive } from './atomics';
import type { DeepReadonly } from './deep-readonly';
import type { OrElse } from './generic';
import type { AnyField, Append, Pierce, Remove, Replace, Within } from './markers';
import type { IsTuple, Mergeable, Removal, Update, Whole } from './subset';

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
 * Where a value was written, which decides how a typo is told from a subtype's further fields.
 * - `argument`: in a call, where the compiler itself finds the unknown keys of a literal.
 * - `result`: in an updater's result, where it does not.
 * - `element`: in an array there. An interface, a class or an intersection is no literal.
 * - `constant`: in a marker's whole value. A literal there is read-only.
 */
export type Origin = 'argument' | 'result' | 'element' | 'constant';

/**
 * For a `U` that is assignable to `Update<T, A>`: the shape of `U`, with a type that it does not satisfy wherever it
 * strays from `T`, so that the compiler's error lands on that key. Assignability alone lets through unknown keys
 * outside a literal, and `undefined` for a required field.
 */
export type Exact<U, T, A, O, Depth extends 0[] = []> = OrUnchecked<
  unknown extends T ? U : unknown extends U ? U : ExactUnion<U, T, A, O, Depth>
>;

/** A check that depends on a type parameter cannot run, which leaves `Update` as the only one. */
type OrUnchecked<Check> = OrElse<Check, unknown>;

/**
 * A stray member of a union could pass as a sound one, so the strays alone set the shape.
 * Finding them is eager, and `Depth` ends the search in a recursive type.
 */
type ExactUnion<U, T, A, O, Depth extends 0[]> = Depth['length'] extends 4
  ? U
  : IsUnion<Exclude<U, Primitive>> extends false
    ? ExactMember<U, T, A, O, Depth>
    : [Strays<U, T, A, O, [...Depth, 0]>] extends [never]
      ? U
      : ExactMember<Strays<U, T, A, O, [...Depth, 0]>, T, A, O, [...Depth, 0]>;

type Strays<U, T, A, O, Depth extends 0[]> = U extends ExactMember<U, T, A, O, Depth> ? never : U;

export type IsUnion<T, All = T> = true extends (T extends unknown ? ([All] extends [T] ? false : true) : never)
  ? true
  : false;

type ExactMember<U, T, A, O, Depth extends 0[]> = U extends Primitive
  ? U extends T
    ? U
    : T
  : U extends Marker
    ? ExactMarker<U, T, A, Depth>
    : U extends readonly unknown[]
      ? ExactList<U, Extract<T, readonly unknown[]>, T, A, O, Depth>
      : U extends ReadonlyMap<unknown, infer V>
        ? IfWhole<U, T, ReadonlyMap<unknown, Exact<V, MapValue<T>, A, Inside<O>, Depth>>>
        : U extends ReadonlySet<infer E>
          ? IfWhole<U, T, ReadonlySet<Exact<E, SetElement<T>, A, Inside<O>, Depth>>>
          : true extends IsInstance<U, A> | IsDeclared<U, T, O>
            ? IfWhole<U, T, U>
            : ExactFields<U, Candidates<U, Mergeable<T, never>>, T, A, O, Depth>;

export type Marker =
  Remove | Replace<unknown> | Pierce<unknown, unknown> | Within<unknown, unknown> | Append<unknown> | AnyField;

type ExactMarker<U, T, A, Depth extends 0[]> =
  U extends Pierce<infer K, infer V, infer Target, unknown>
    ? UnlessChecked<Target, U, ExactPierce<K, V, T, A, 'result', Depth>>
    : U extends Replace<infer V, infer Target>
      ? UnlessChecked<Target, U, Replace<Exact<V, T, A, 'constant', Depth>>>
      : U extends Within<infer V, infer Member, infer Target, unknown>
        ? UnlessChecked<Target, U, Within<Exact<V, T, A, 'result', Depth>, Member>>
        : U extends Append<infer Item, unknown>
          ? Append<Exact<Item, Extract<T, readonly unknown[]>[number], A, 'constant', Depth>>
          : U;

type Inside<O> = O extends 'constant' ? O : 'element';

/** Whether `U` is the declared type of a whole value, which may have more fields than its place asks for. */
type IsDeclared<U, T, O> = O extends 'argument' | 'result'
  ? false
  : U extends Readonly<Record<string, unknown>>
    ? keyof U extends keyof T
      ? false
      : IsSame<U, O extends 'constant' ? Readonly<U> : { [K in keyof U]: U[K] }> extends true
        ? false
        : true
    : true;

/** Identity, which tells an intersection from its flat form, and a writable field from a read-only one. */
type IsSame<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** A marker that knew its target has checked its own argument. */
type UnlessChecked<Target, Marker, Check> = unknown extends Target ? Check : Marker;

type IfWhole<U, T, Then> = U extends Whole<T> ? Then : T;

type MapValue<T> = Extract<T, ReadonlyMap<unknown, unknown>> extends ReadonlyMap<unknown, infer V> ? V : never;
type SetElement<T> = Extract<T, ReadonlySet<unknown>> extends ReadonlySet<infer E> ? E : never;

/** An instance is assigned whole, and may be of a subclass with more members. */
export type IsInstance<U, A> = U extends BuiltInAtomic | A
  ? true
  : U extends Error
    ? 'stack' extends keyof U
      ? true
      : false
    : U extends ElementShape
      ? IsReactElement<U>
      : HasPrivateMembers<U>;

type ExactList<U extends readonly unknown[], Lists extends readonly unknown[], T, A, O, Depth extends 0[]> = [
  Lists,
] extends [never]
  ? IfWhole<U, T, U>
  : O extends 'argument'
    ? Whole<Lists>
    : readonly Exact<U[number], Lists[number], A, Inside<O>, Depth>[];

type ExactPierce<K, V, T, A, O, Depth extends 0[]> = T extends readonly unknown[]
  ? IsTuple<T> extends true
    ? TuplePierce<K, V, T, A, O, Depth>
    : Pierce<K, Exact<V, T[number], A, O, Depth>>
  : T extends ReadonlyMap<unknown, infer Value>
    ? Pierce<K, Exact<V, Value, A, O, Depth>>
    : never;

/** `Update` allows any slot's update at any index; a known index narrows that to its own slot. */
type TuplePierce<K, V, T extends readonly unknown[], A, O, Depth extends 0[]> =
  number extends OrAnyIndex<K>
    ? Pierce<K, Exact<V, T[number], A, O, Depth>>
    : [K] extends [TupleIndex<keyof T> | (number extends T['length'] ? number : never)]
      ? Pierce<
          K,
          [V] extends [Update<T[K & number], A>] ? Exact<V, T[K & number], A, O, Depth> : Update<T[K & number], A>
        >
      : UnknownIndex<K>;

/** `pierceWhere` has no key. */
export type OrAnyIndex<K> = [K] extends [never] ? number : K;

export type TupleIndex<K> = K extends `${infer Index extends number}` ? Index : never;

/** The members of a union that `U` is a whole value of, or else all of them. */
type Candidates<U, Objects> =
  IsUnion<Objects> extends false ? Objects : [Satisfied<U, Objects>] extends [never] ? Objects : Satisfied<U, Objects>;
type Satisfied<U, Objects> = Objects extends unknown ? (U extends DeepReadonly<Objects> ? Objects : never) : never;

type ExactFields<U, Members, T, A, O, Depth extends 0[]> = [Members] extends [never]
  ? IfWhole<U, T, U>
  : Members extends unknown
    ? [keyof Members] extends [never]
      ? U
      : { [K in keyof U]: OrUnchecked<ExactField<U[K], K, Members, A, O, Depth>> }
    : never;

type ExactField<V, K, T, A, O, Depth extends 0[]> = K extends keyof T
  ? K extends symbol
    ? Whole<T[K]>
    : KnownField<V, K, T, A, O, Depth>
  : [`${K & number}`] extends [never]
    ? OtherField<V, K, T, A, O, Depth>
    : `${K & number}` extends keyof T
      ? KnownField<V, `${K & number}`, T, A, O, Depth>
      : OtherField<V, K, T, A, O, Depth>;

type KnownField<V, K extends keyof T, T, A, O, Depth extends 0[]> = unknown extends T[K]
  ? // `Update` is `unknown` here, so it took `remove()` whether or not the field is optional.
    [IsRemove<V>, Removal<T, K>] extends [true, never]
    ? RequiredKey<K>
    : V
  : // A value declared as a `Subset` was checked where it was made.
    [Update<T[K], A>] extends [V]
    ? V
    : Exact<V, T[K], A, O, Depth>;

type IsRemove<V> = unknown extends V ? false : [Extract<V, Remove>] extends [never] ? false : true;

/** The compiler widens a computed key to `string`, so all that can be asked is that the value suits some field. */
type OtherField<V, K, T, A, O, Depth extends 0[]> = string extends K
  ? [V] extends [AnyFieldUpdate<T, A>]
    ? Exact<V, T[keyof T], A, O, Depth>
    : AnyFieldUpdate<T, A>
  : UnknownKey<K>;

type AnyFieldUpdate<T, A, K = keyof T> = K extends keyof T
  ? Update<Required<T>[K], A> | Removal<T, K> | (TakesUndefined<T, K> extends true ? undefined : never)
  : never;

/** This follows `exactOptionalPropertyTypes`, which `undefined extends T[K]` does not. */
export type TakesUndefined<T, K extends keyof T> = Record<K, undefined> extends Pick<T, K> ? true : false;
