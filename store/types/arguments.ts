import type { Guarded } from './atomics';
import type { DeepReadonly, DeepReadonlyObject } from './deep-readonly';
import type { Exact, Marker, Origin } from './exact';
import type { IfResolved, OrElse, Parameter } from './generic';
import type { Field, Pierce, Remove } from './markers';
import type { Mergeable, Subset, Update, Whole } from './subset';

// Each function infers its argument's type `U` under a constraint, which supplies completion. The parameter's type is
// then computed from `U`, and holds the exact check. An argument that fails the constraint makes `U` the constraint.

/**
 * The constraint of `setState`. An updater may return anything here: were it to fail the constraint, the error would
 * cover the whole function. `ExactArgument` checks the result.
 */
export type UpdateOrUpdater<T, G> = (unknown extends T ? Anything : Subset<T, G>) | Updater<T, Subset<T, G> | Anything>;

export type Updater<T, Result> = (state: DeepReadonlyObject<T>) => Result;

/** As wide as `unknown`, which would swallow the rest of a union, and the contextual types with it. */
type Anything = NonNullable<unknown> | null | undefined | void;

/** The parameter of `setState`. A generic `T` hides the constraint of `U`, so the last two members restate it. */
export type ExactArgument<U, T, G> =
  | Parameter<U, OrElse<[UpdateOrUpdater<T, G>] extends [U] ? Allowed<T, G> : ExactEither<U, T, G>, Allowed<T, G>>>
  | IfResolved<T, never, Subset<T, G>>
  | IfResolved<T, never, Updater<T, Subset<T, G>>>;

/** `setField` and `pierceWhere` learn their target from the parameter, as it is while `U` is still `never`. */
export type RootMarker<T, G> = T extends ReadonlyMap<unknown, infer E> | readonly (infer E)[]
  ? Pierce<never, never, E, Guarded<G>>
  : Field<Mergeable<T, Guarded<G>>>;

type Allowed<T, G> = Subset<T, G> | Updater<T, Subset<T, G>>;

type ExactEither<U, T, G> = [U] extends [never]
  ? RootMarker<T, G>
  : ExactUpdater<U, T, G> | ExactUpdate<Exclude<U, (state: never) => unknown>, T, G, 'argument'>;

type ExactUpdater<U, T, G> = U extends (state: never) => infer Result
  ? Updater<T, ExactUpdate<Result, T, G, 'result'>>
  : never;

type ExactUpdate<U, T, G, O extends Origin> = [U] extends [never] ? never : Checked<U, Subset<T, G>, T, Guarded<G>, O>;

/** The parameter of `deepMerge`. */
export type MergeArgument<U, T, G> = Parameter<U, Checked<U, Subset<T, G>, T, Guarded<G>, 'argument'>>;

export type ElementUpdate<T, A> = Update<T, A> | Remove;

/** The parameter of `pierce`, for an element of type `T`. */
export type PierceArgument<U, T, A> = Parameter<U, Checked<U, ElementUpdate<T, A>, T, A, 'argument'>>;

/** The parameter of `within`, for an object of type `T`. */
export type WithinArgument<U, T, A> = Parameter<U, Checked<U, Update<T, A>, T, A, 'argument'>>;

/** The value for `setField`. It suits every field that `K` could name, unless `K` is a type parameter. */
export type FieldValue<T, K extends keyof T> = IfResolved<
  K,
  (T extends unknown ? { [P in K]-?: (value: Whole<T[P]>) => void }[K] : never) extends (value: infer Value) => void
    ? Value
    : never,
  T[K]
>;

/** A first state. One that was read from a store is read-only. */
export type Initial<T> = T | NoInfer<DeepReadonly<T> | (T extends object ? DeepReadonlyObject<T> : never)>;

/** The parameter of `replace`, for a value of type `T`. */
export type ReplaceArgument<V, T> = Parameter<V, Checked<V, Whole<T>, T, never, 'constant'>>;

/** `Exact` for a `U` that is `Valid`. For any other, `Valid` itself gives the better error. */
type Checked<U, Valid, T, A, O extends Origin> = OrElse<
  [Valid] extends [U] ? Valid : [U] extends [Valid] ? Exact<U, T, A, O> : Invalid<U, Valid, T, A, O>,
  Valid
>;

/** In a call the compiler names a literal's unknown key. In an updater's result it does not, so `Exact` must. */
type Invalid<U, Valid, T, A, O> = O extends 'result'
  ? true extends HasUnknownKey<U, Mergeable<T, A>, A>
    ? [U] extends [Exact<U, T, A, O>]
      ? Valid
      : Exact<U, T, A, O>
    : Valid
  : Valid;

type HasUnknownKey<U, Objects, A, Depth extends 0[] = []> = Depth['length'] extends 8
  ? false
  : U extends Mergeable<Exclude<U, Marker>, A>
    ? Objects extends unknown
      ? {
          [K in keyof U]: K extends keyof Objects
            ? HasUnknownKey<U[K], Mergeable<Objects[K], A>, A, [...Depth, 0]>
            : true;
        }[keyof U]
      : never
    : false;
