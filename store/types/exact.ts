import type { DeepMergeAtomics, Guarded, HasPrivateMembers, Primitive } from './atomics';
import type { DeepReadonly, DeepReadonlyObject } from './deep-readonly';
import type { Pierce, Remove, Replace } from './markers';
import type { Subset, TupleIndex } from './subset';

/** What `setState` takes. */
export type UpdateOrUpdater<T, G> = Subset<T, G> | ((state: DeepReadonlyObject<T>) => Subset<T, G>);

/** `Exact` for an update or an updater's result. Not distributive over the result, so an error can point into it. */
export type ExactArgument<U, T, G> = U extends (state: never) => infer Result
  ? (state: DeepReadonlyObject<T>) => Result & Exact<Result, T, G>
  : U & Exact<U, T, G>;

/**
 * The update `U` with `never` wherever it strays from `T`, so that the compiler's error lands on that key.
 * Assignability alone lets through unknown keys outside a literal, and `undefined` for a required field.
 */
export type Exact<U, T, G> = unknown extends T
  ? U
  : unknown extends U
    ? U
    : U extends Primitive
      ? U & T
      : U extends Remove
        ? U
        : U extends Replace<infer V>
          ? Replace<Exact<V, T, G>>
          : U extends Pierce<infer K, infer V>
            ? ExactPierce<K, V, T, G>
            : U extends readonly unknown[]
              ? ExactList<U, Extract<T, readonly unknown[]>, T, G>
              : IsInstance<U, G> extends true
                ? IfWhole<U, T>
                : ExactFields<U, Candidates<U, Exclude<T, Primitive | DeepMergeAtomics>>, G>;

type IfWhole<U, T> = U extends DeepReadonly<T> ? U : never;

/** An instance is assigned whole, and may be of a subclass with more members. */
type IsInstance<U, G> = U extends DeepMergeAtomics | Guarded<G>
  ? true
  : U extends Error
    ? 'stack' extends keyof U
      ? true
      : false
    : HasPrivateMembers<U>;

type ExactList<U extends readonly unknown[], Lists extends readonly unknown[], T, G> = [Lists] extends [never]
  ? IfWhole<U, T>
  : readonly ExactEach<U[number], Lists[number], G>[];

/** In a union, a member with an unknown key could pass as another member, so that key is banned from them all. */
type ExactEach<U, T, G> = Exact<U, T, G> & Without<UnknownKeys<PlainKeys<U, G>, FieldKeys<T>>>;

type Without<Keys extends PropertyKey> = [Keys] extends [never] ? unknown : { readonly [K in Keys]?: never };
type UnknownKeys<Keys extends string, Known> = [Known] extends [never]
  ? never
  : number extends Known
    ? never
    : string extends Keys
      ? never
      : Exclude<Keys, Known | `${Known & number}`>;
type PlainKeys<U, G> = U extends Primitive ? never : IsInstance<U, G> extends true ? never : keyof U & string;
type FieldKeys<T> = T extends Primitive | DeepMergeAtomics ? never : keyof T;

type ExactPierce<K, V, T, G> = T extends readonly unknown[]
  ? number extends T['length']
    ? Pierce<K, ExactEach<V, T[number], G>>
    : TuplePierce<K, V, T, G>
  : T extends ReadonlyMap<unknown, infer Value>
    ? Pierce<K, ExactEach<V, Value, G>>
    : never;

/** `Subset` allows any slot's update at any index; a known index narrows that to its own slot. */
type TuplePierce<K, V, T extends readonly unknown[], G> = number extends K
  ? Pierce<K, Exact<V, T[number], G>>
  : [K] extends [TupleIndex<keyof T>]
    ? Pierce<K, Subset<T[K & number], G> & Exact<V, T[K & number], G>>
    : never;

/** The members of a union that `U` is a whole value of, or else all of them. */
type Candidates<U, Objects> = [Satisfied<U, Objects>] extends [never] ? Objects : Satisfied<U, Objects>;
type Satisfied<U, Objects> = Objects extends unknown ? (U extends DeepReadonly<Objects> ? Objects : never) : never;

type ExactFields<U, Member, G> = Member extends unknown
  ? [keyof Member] extends [never]
    ? U
    : { [K in keyof U]: ExactField<U[K], K, Member, G> }
  : never;

type ExactField<V, K, T, G> = K extends keyof T
  ? // A value declared as a `Subset` was checked where it was made.
    [Subset<T[K], G>] extends [V]
    ? V
    : Exact<V, T[K], G>
  : `${K & number}` extends infer Name extends keyof T
    ? [Name] extends [never]
      ? ComputedField<V, K, T, G>
      : Exact<V, T[Name], G>
    : ComputedField<V, K, T, G>;

/** The compiler widens a computed key to `string`, so all that can be asked is that the value suits some field. */
type ComputedField<V, K, T, G> = string extends K
  ? Exact<V, T[keyof T], G> & (Subset<T[keyof T], G> | (Record<never, never> extends T ? Remove : never))
  : never;
