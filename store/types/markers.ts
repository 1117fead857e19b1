// These fields exist for the compiler alone; `Marker` in step.ts is the run-time shape.
declare const PIERCE: unique symbol;
declare const REPLACE: unique symbol;
declare const REMOVE: unique symbol;

// `_Target` and `_Atomics` take no part in assignability. A marker's function infers them from the place where it is
// called, which lets it check its own argument and report an error on the key inside.

/** The update `U` for the element at key `K` of an Array or a Map. */
export interface Pierce<K, U, _Target = unknown, _Atomics = never> {
  readonly [PIERCE]: { readonly key: K; readonly update: U };
}

export interface Replace<V, _Target = unknown> {
  readonly [REPLACE]: { readonly value: V };
}

export interface Remove {
  readonly [REMOVE]: true;
}
