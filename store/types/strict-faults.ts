import type { BuiltInAtomic, HasPrivateMembers, PlatformObject, Primitive } from './atomics';
import type {
  Exact,
  IsInstance,
  IsUnion,
  Marker,
  OrAnyIndex,
  RequiredKey,
  TakesUndefined,
  TupleIndex,
  UnknownIndex,
  UnknownKey,
} from './exact';
import type { Append, Field, Pierce, Remove, Replace, Within } from './markers';
import type { IsTuple, Mergeable, Removal, Update, Whole } from './subset';

declare const REASON: unique symbol;

/** Nothing is assignable to this. It puts the reason into the compiler's message. */
export interface Refused<Reason> {
  readonly [REASON]: Reason;
}

// The compiler prints these as their text. It would print an alias of `Refused` as its name.
export type MustReplaceOrUseWithin =
  'This object may be absent or of another shape. Write replace(whole) or within(partial).';
type MustBeWhole = 'This value cannot be merged into. Give it whole, or write replace(whole).';
type MayBeUndefined =
  'An optional field may hold undefined, which this one does not allow. Write withinDefined(partial).';
type MustSuitEveryField = 'A computed key must suit every field that it could name. Write setField(key, value).';
type MustSuitEverySlot = 'An index must suit every slot that it could name.';
type MustNameMember =
  'This does not suit every member of the union. Write replace(whole) or within(partial, { kind }).';

/**
 * What is wrong with the update `U` for a place of type `T`: `never` if nothing is. Otherwise it is the shape of `U`,
 * with a type that `U` does not satisfy at the key to blame. `A` is the guarded types, `O` the `Origin` of `U`, and
 * `Absent` tells that the place may hold nothing although `T` does not say so, as under a Record's key.
 */
export type Fault<U, T, A, O, Absent = false, Depth extends 0[] = []> = 0 extends 1 & (U | T)
  ? never
  : unknown extends U
    ? Refused<MustReplaceOrUseWithin>
    : MemberFault<U, T, A, O, Absent, Depth>;

type MemberFault<U, T, A, O, Absent, Depth extends 0[]> = U extends Primitive
  ? U extends T
    ? never
    : Expected<T>
  : U extends Marker
    ? MarkerFault<U, T, A, Depth>
    : true extends IsInstance<U, A | PlatformObject>
      ? WholeFault<U, T, A, O>
      : unknown extends T
        ? Refused<MustReplaceOrUseWithin>
        : [Mergeable<T, A>] extends [never]
          ? Expected<T>
          : [Absent, IsUnion<T>] extends [false, false]
            ? MergeFault<U, T, A, O, Depth>
            : Refused<MustReplaceOrUseWithin>;

/** `never` would read as no fault. */
type Expected<T> = [T] extends [never] ? Refused<never> : Whole<T>;

/** An array passes for a `Record<number, V>`, but nothing can be merged into it later. */
type WholeFault<U, T, A, O> = unknown extends T
  ? never
  : [U] extends [Whole<U extends readonly unknown[] ? WithoutRecords<T> : T>]
    ? O extends 'argument'
      ? never
      : [U] extends [Exact<U, T, A, O>]
        ? never
        : Exact<U, T, A, O>
    : [U] extends [Whole<T>]
      ? Refused<'An array is no Record.'>
      : Expected<T>;

type WithoutRecords<T> = T extends { readonly length: number } ? T : number extends keyof T ? never : T;

/** The limit ends the walk through a type that holds itself in a required field. */
type MergeFault<U, T, A, O, Depth extends 0[]> = Depth['length'] extends 16
  ? Refused<MustBeWhole>
  : true extends HasPrivateMembers<T> | (T extends PlatformObject ? true : false)
    ? Refused<MustBeWhole>
    : Blame<U, { [K in keyof U]-?: [KeyFault<Given<U, K>, K, T, A, O, [...Depth, 0]>] }>;

type Blame<U, Faults extends Record<keyof U, [unknown]>> = [Faults[keyof U][0]] extends [never]
  ? never
  : { [K in keyof U]: [Faults[K][0]] extends [never] ? unknown : Faults[K][0] };

declare const MAYBE: unique symbol;

/** Stands for the `undefined` that an optional field may hold, unless `exactOptionalPropertyTypes` is on. */
type Maybe = typeof MAYBE;

/** The compiler gives each branch of a conditional the other branches' keys, as `key?: undefined`. They hold nothing. */
type Given<U, K extends keyof U> = undefined extends U[K]
  ? Record<never, never> extends Pick<U, K>
    ? IsOpen<K> extends true
      ? U[K]
      : [U[K]] extends [undefined]
        ? never
        : Required<U>[K] | (TakesUndefined<U, K> extends true ? Maybe : never)
    : U[K]
  : U[K];

type KeyFault<V, K, T, A, O, Depth extends 0[]> = [V] extends [never]
  ? never
  : K extends keyof T
    ? FieldFault<V, K, T, A, O, Depth> | (IsOpen<K> extends true ? NamedFieldsFault<V, K, T, A, O, Depth> : never)
    : IsOpen<K> extends true
      ? [keyof T] extends [never]
        ? UnknownKey<K>
        : EveryFieldFault<V, keyof T, T, A, O, Depth>
      : K extends number
        ? `${K}` extends keyof T
          ? FieldFault<V, `${K}`, T, A, O, Depth>
          : UnknownKey<K>
        : UnknownKey<K>;

/** Whether this is an index signature's key, which is all that the compiler keeps of a computed key. */
type IsOpen<K> = Record<never, never> extends Record<K & PropertyKey, 0> ? true : false;

type NamedKeys<T> = keyof { [K in keyof T as IsOpen<K> extends true ? never : K]: 0 };

type MayLack<T, K extends keyof T> = K extends NamedKeys<T> ? ([Removal<T, K>] extends [never] ? false : true) : true;

/** A type with an index signature may name some fields too, and give them narrower types. */
type NamedFieldsFault<V, K, T, A, O, Depth extends 0[]> = EveryFieldFault<V, Extract<NamedKeys<T>, K>, T, A, O, Depth>;

type EveryFieldFault<V, Keys, T, A, O, Depth extends 0[]> = (
  Keys extends keyof T ? FieldFault<V, Keys, T, A, O, Depth> : never
) extends infer Faults
  ? [Faults] extends [never]
    ? never
    : [Faults] extends [Refused<MustReplaceOrUseWithin>]
      ? Faults
      : Refused<MustSuitEveryField>
  : never;

type FieldFault<V, K extends keyof T, T, A, O, Depth extends 0[]> = K extends symbol
  ? [Exclude<V, Maybe>] extends [Whole<T[K]>]
    ? Maybe extends V
      ? TakesUndefined<T, K> extends true
        ? never
        : Refused<MayBeUndefined>
      : never
    : Expected<T[K]>
  : unknown extends V
    ? Fault<V, T[K], A, O>
    : V extends Remove
      ? MayLack<T, K> extends false
        ? RequiredKey<K>
        : never
      : V extends Maybe | undefined
        ? TakesUndefined<T, K> extends true
          ? never
          : V extends Maybe
            ? Refused<MayBeUndefined>
            : Refused<'This field does not allow undefined.'>
        : Fault<V, T[K], A, O, V extends Primitive ? false : MayLack<T, K>, Depth>;

type MarkerFault<U, T, A, Depth extends 0[]> =
  U extends Pierce<infer K, infer V, infer Target, unknown>
    ? Wrap<'pierce', PierceFault<K, V, Collections<T>, A, Unchecked<Target>, Depth>>
    : U extends Replace<infer V, unknown>
      ? Wrap<'replace', 0 extends 1 & V ? never : ReplaceFault<V, T, A>>
      : U extends Within<infer V, infer Member, infer Target, unknown>
        ? Wrap<'within', WithinFault<V, Matching<Mergeable<T, A>, Member>, A, Unchecked<Target>, Depth>>
        : U extends Append<infer Item, unknown>
          ? Wrap<'append', AppendFault<U, Item, Extract<T, readonly unknown[]>, A>>
          : U extends Field<Mergeable<T, A>>
            ? never
            : Refused<'This marker does not suit this place.'>;

/** The compiler has searched a marker's literal for unknown keys only if the marker knew its target. */
type Unchecked<Target> = unknown extends Target ? 'result' : 'argument';

/** A marker's message would hide the reason, so a bare reason is left as it is. */
type Wrap<Kind extends keyof Markers<F>, F> = [F] extends [never]
  ? never
  : [F] extends [Refused<unknown>]
    ? F
    : Markers<F>[Kind];

interface Markers<F> {
  pierce: Pierce<unknown, F>;
  replace: Replace<F>;
  within: Within<F, unknown>;
  append: Append<F>;
}

type ReplaceFault<V, T, A> = V extends unknown ? WholeFault<V, T, A, 'constant'> : never;

type Collections<T> = [Extract<T, Collection>] extends [never] ? undefined : Extract<T, Collection>;
type Collection = readonly unknown[] | ReadonlyMap<unknown, unknown>;

/** The update must suit each collection that may be there. On anything else, `pierce` throws. */
type PierceFault<K, V, T, A, O, Depth extends 0[]> = T extends readonly unknown[]
  ? [K] extends [number]
    ? IsTuple<T> extends true
      ? SlotFault<OrAnyIndex<K>, V, T, A, O, Depth>
      : Fault<Exclude<V, Remove>, T[number], A, O, false, Depth>
    : UnknownIndex<K>
  : T extends ReadonlyMap<infer Key, infer Value>
    ? [K] extends [Whole<Key>]
      ? Fault<Exclude<V, Remove>, Value, A, O, false, Depth>
      : UnknownKey<K>
    : Refused<'pierce needs an Array or a Map.'>;

type SlotFault<K, V, T extends readonly unknown[], A, O, Depth extends 0[]> =
  K extends TupleIndex<keyof T>
    ? Fault<V, T[K], A, O, false, Depth>
    : number extends K | T['length']
      ? [{ [Slot in keyof T]-?: [Fault<V, T[Slot], A, O, false, Depth>] }[number]] extends [[never]]
        ? never
        : Refused<MustSuitEverySlot>
      : UnknownIndex<K>;

type AppendFault<U, Item, Lists, A> = [Lists] extends [never]
  ? Refused<'append needs an Array.'>
  : Lists extends readonly unknown[]
    ? U extends Update<Lists, A>
      ? ReplaceFault<Item, Lists[number], A>
      : IsTuple<Lists> extends true
        ? Refused<'This does not suit the end of the tuple.'>
        : Expected<Lists[number]>
    : never;

/** The members that can have the values in `Member`. */
type Matching<Objects, Member> = [Member] extends [never]
  ? Objects
  : Member extends unknown
    ? Objects extends unknown
      ? false extends {
          [K in keyof Member]-?: K extends keyof Objects
            ? [Member[K] & Objects[K]] extends [never]
              ? false
              : true
            : undefined extends Member[K]
              ? true
              : false;
        }[keyof Member]
        ? never
        : Objects
      : never
    : never;

type WithinFault<V, Objects, A, O, Depth extends 0[]> = [Objects] extends [never]
  ? Refused<'There is no such object to merge into.'>
  : IsUnion<Objects> extends false
    ? PartFault<V, Objects, A, O, Depth>
    : [PartFault<V, Objects, A, O, Depth>] extends [never]
      ? never
      : Refused<MustNameMember>;

type PartFault<V, Objects, A, O, Depth extends 0[]> = Objects extends unknown
  ? V extends Primitive | BuiltInAtomic | Marker
    ? Refused<'within takes a plain object.'>
    : MergeFault<V, Objects, A, O, Depth>
  : never;
