// These fields exist for the compiler alone; `Marker` in step.ts is the run-time shape.
declare const PIERCE: unique symbol;
export declare const REPLACE: unique symbol;
declare const TARGET: unique symbol;
declare const REMOVE: unique symbol;
declare const WITHIN: unique symbol;
declare const FIELD: unique symbol;
declare const APPEND: unique symbol;

// `_Target` and `_Atomics` take no part in assignability. A marker's function infers them from the place where it is
// called, which lets it check its own argument and report an error on the key inside.

/** The update `U` for the element at key `K` of an Array or a Map. */
export interface Pierce<K, U, _Target = unknown, _Atomics = never> {
  readonly [PIERCE]: { readonly key: K; readonly update: U };
}

export interface Replace<V, _Target = unknown> {
  readonly [REPLACE]: { readonly value: V; readonly target?: Phantom<_Target> };
}

/** Lets the compiler infer `_T`, and is the same type for every one. */
export interface Phantom<_T> {
  readonly [TARGET]?: never;
}

/** The update `U` for an object that may be absent. `Member` holds the values that it must have, if any. */
export interface Within<U, Member = never, _Target = unknown, _Atomics = never> {
  readonly [WITHIN]: { readonly update: U; readonly member: Member };
}

/** A value for one field of a `T`, which `setField` has checked. */
export interface Field<T> {
  readonly [FIELD]: (target: T) => T;
}

export interface AnyField {
  readonly [FIELD]: unknown;
}

export interface Append<Item, _Target = unknown> {
  readonly [APPEND]: { readonly item: Item };
}

export interface Remove {
  readonly [REMOVE]: true;
}
