// Inside a generic function, the compiler postpones a conditional type and lets next to nothing be assigned to it.
// These types give it something else to go by.

/**
 * `Known` once `T` is resolved, and `Generic` while it is a type parameter or waits for one.
 * The compiler judges a postponed index by its constraint, which here is `string`.
 */
export type IfResolved<T, Known, Generic> = ({ known: Known } & { [key: string]: Generic })[[T] extends [unknown]
  ? 'known'
  : string];

/** `T`, or `Fallback` for as long as `T` cannot be resolved. */
export type OrElse<T, Fallback> = IfResolved<T, T, Fallback>;

/**
 * A parameter of type `Type`, whose argument's type is inferred as `U`. The false branch is never taken: it is where
 * the compiler infers `U`. Until then `Type` stays out of sight, and completion comes from the constraint of `U`.
 */
export type Parameter<U, Type> = [U] extends [unknown] ? IfResolved<U, Type, NoInfer<U>> : U;
