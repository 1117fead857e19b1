import type { Guarded } from './atomics';
import type { DeepReadonlyObject } from './deep-readonly';
import type { Exact } from './exact';
import type { IfResolved, OrElse, Parameter } from './generic';
import type { Remove } from './markers';
import type { Subset, Update, Whole } from './subset';

// Each function infers its argument's type `U` under a constraint, which supplies completion. The parameter's type is
// then computed from `U`, and holds the exact check. An argument that fails the constraint makes `U` the constraint.

/**
 * The constraint of `setState`. An updater may return anything here: were it to fail the constraint, the error would
 * cover the whole function. `ExactArgument` checks the result.
 */
export type UpdateOrUpdater<T, G> = (unknown extends T ? Anything : Subset<T, G>) | Updater<T, Subset<T, G> | Anything>;

type Updater<T, Result> = (state: DeepReadonlyObject<T>) => Result;

/** As wide as `unknown`, which would swallow the rest of a union, and the contextual types with it. */
type Anything = NonNullable<unknown> | null | undefined | void;

/** The parameter of `setState`. A generic `T` hides the constraint of `U`, so the last two members restate it. */
export type ExactArgument<U, T, G> =
  | Parameter<U, OrElse<[UpdateOrUpdater<T, G>] extends [U] ? Allowed<T, G> : ExactEither<U, T, G>, Allowed<T, G>>>
  | IfResolved<T, never, Subset<T, G>>
  | IfResolved<T, never, Updater<T, Subset<T, G>>>;

type Allowed<T, G> = Subset<T, G> | Updater<T, Subset<T, G>>;

type ExactEither<U, T, G> = ExactUpdater<U, T, G> | ExactUpdate<Exclude<U, (state: never) => unknown>, T, G>;

type ExactUpdater<U, T, G> = U extends (state: never) => infer Result ? Updater<T, ExactUpdate<Result, T, G>> : never;

type ExactUpdate<U, T, G> = [U] extends [never] ? never : Checked<U, Subset<T, G>, T, Guarded<G>>;

/** The parameter of `deepMerge`. */
export type MergeArgument<U, T, G> = Parameter<U, Checked<U, Subset<T, G>, T, Guarded<G>>>;

export type ElementUpdate<T, A> = Update<T, A> | Remove;

/** The parameter of `pierce`, for an element of type `T`. */
export type PierceArgument<U, T, A> = Parameter<U, Checked<U, ElementUpdate<T, A>, T, A>>;

/** The parameter of `replace`, for a value of type `T`. */
export type ReplaceArgument<V, T> = Parameter<V, Checked<V, Whole<T>, T, never>>;

/** `Exact` for a `U` that is `Valid`. For any other, `Valid` itself gives the better error. */
type Checked<U, Valid, T, A> = OrElse<
  [Valid] extends [U] ? Valid : [U] extends [Valid] ? Exact<U, T, A> : Valid,
  Valid
>;
