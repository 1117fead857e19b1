import type { AnyFunction, DeepMergeAtomics, Guarded, HasPrivateMembers, Primitive } from './atomics';
import type { DeepReadonly, DeepReadonlyObject } from './deep-readonly';
import type { Pierce, Remove, Replace } from './markers';
import type { Subset, TupleIndex } from './subset';

/**
 * What `setState` takes: an update `U`, or an updater that returns `R`.
 * With one parameter for both, the updater itself would be inferred as the update.
 */
export type UpdateArgument<U, R, T, G> =
  (U & Exact<Exclude<U, AnyFunction>, T, G>) | ((state: DeepReadonlyObject<T>) => R & Exact<R, T, G>);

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
  : readonly Exact<U[number], Lists[number], G>[];

type ExactPierce<K, V, T, G> = T extends readonly unknown[]
  ? number extends T['length']
    ? Pierce<K, Exact<V, T[number], G>>
    : TuplePierce<K, V, T, G>
  : T extends ReadonlyMap<unknown, infer Value>
    ? Pierce<K, Exact<V, Value, G>>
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
  ? Exact<V, T[K], G>
  : `${K & number}` extends infer Name extends keyof T
    ? [Name] extends [never]
      ? ComputedField<V, K, T, G>
      : Exact<V, T[Name], G>
    : ComputedField<V, K, T, G>;

/** The compiler widens a computed key to `string`, so all that can be asked is that the value suits some field. */
type ComputedField<V, K, T, G> = string extends K
  ? Exact<V, T[keyof T], G> & (Subset<T[keyof T], G> | (Record<never, never> extends T ? Remove : never))
  : never;
