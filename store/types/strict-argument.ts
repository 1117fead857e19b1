import type { RootMarker, UpdateOrUpdater, Updater } from './arguments';
import type { Guarded, PlatformObject, Primitive } from './atomics';
import type { IfResolved, OrElse } from './generic';
import type { Append, Field, Pierce, Remove, Within } from './markers';
import type { Fault, MustReplaceOrUseWithin, Refused } from './strict-faults';
import type { IsUnion } from './exact';
import type { IsTuple, Mergeable, Removal, Replacement, Subset, Whole } from './subset';

/** The parameter of a strict store's `setState`, for an argument of type `U`. */
export type StrictArgument<U, T, G> =
  | StrictParameter<
      U,
      T,
      OrElse<
        [UpdateOrUpdater<T, G>] extends [U] ? Subset<T, G> | Updater<T, Subset<T, G> | void> : Judged<U, T, G>,
        Allowed<T, G>
      >
    >
  | IfResolved<T, never, Allowed<T, G>>;

/** Unlike `Parameter`, it takes no argument on trust where the whole state is a type parameter. */
type StrictParameter<U, T, Type> = [U] extends [unknown] ? IfResolved<U, Type, IfResolved<T, NoInfer<U>, never>> : U;

type Judged<U, T, G> = [U] extends [never]
  ? RootMarker<T, G>
  : JudgedUpdater<U, T, G> | JudgedUpdate<Exclude<U, (state: never) => unknown>, T, G>;

/** A sound update is checked against `Subset` once more, for the compiler's own search for unknown keys in a literal. */
type JudgedUpdate<U, T, G> = [U] extends [never]
  ? never
  : Verdict<U, Fault<U, T, Guarded<G>, 'argument'>, Subset<T, G>>;

type JudgedUpdater<U, T, G> = U extends (state: never) => infer Result
  ? Updater<
      T,
      OrElse<
        Verdict<Result, Fault<Exclude<Result, void>, T, Guarded<G>, 'result'>, Result>,
        StrictUpdate<T, Guarded<G>>
      > | void
    >
  : never;

/** `F` has the shape of `U`, to put the error on the key. Should `U` fit it after all, it must still be refused. */
type Verdict<U, F, Sound> = [F] extends [never] ? Sound : [Exclude<U, void>] extends [F] ? Refused<F> : F;

type Allowed<T, G> = StrictUpdate<T, Guarded<G>> | Updater<T, StrictUpdate<T, Guarded<G>> | void>;

/**
 * The strict rule, as far as assignability can state it. It stands in where `Fault` waits for a type parameter.
 */
type StrictUpdate<T, A> = Replacement<T> | IfResolved<T, unknown extends T ? Primitive : ByMember<T, T, A>, never>;

type ByMember<T, All, A> = T extends Primitive
  ? T
  : T extends readonly unknown[]
    ? Whole<T> | (IsTuple<T> extends true ? never : ListUpdate<T[number], A>)
    : T extends ReadonlyMap<infer K, infer V>
      ? Whole<T> | Pierce<Whole<K>, StrictUpdate<V, A> | Remove>
      : [Mergeable<T, A | PlatformObject>] extends [never]
        ? Whole<T>
        : IsUnion<Mergeable<All, A>> extends true
          ? Refused<MustReplaceOrUseWithin>
          : Within<Fields<T, A>> | Field<T> | ([All] extends [T] ? Fields<T, A> : Refused<MustReplaceOrUseWithin>);

type ListUpdate<E, A> = Pierce<number, StrictUpdate<E, A> | Remove> | Append<Whole<E>>;

type Fields<T, A> = {
  readonly [K in keyof T]?:
    StrictUpdate<T[K] | (Record<never, never> extends Pick<T, K> ? undefined : never), A> | Removal<T, K>;
};
