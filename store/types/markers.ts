// These fields exist for the compiler alone; `Marker` in step.ts is the run-time shape.
declare const PIERCE: unique symbol;
declare const REPLACE: unique symbol;
declare const REMOVE: unique symbol;

/** The update `U` for the element at key `K` of an Array or a Map. */
export interface Pierce<K, U> {
  readonly [PIERCE]: { readonly key: K; readonly update: U };
}

export interface Replace<V> {
  readonly [REPLACE]: { readonly value: V };
}

export interface Remove {
  readonly [REMOVE]: true;
}
