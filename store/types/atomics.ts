/** Accepts the objects that are assigned whole. */
// oxlint-disable-next-line typescript/no-explicit-any -- a guard may declare any parameter type
export type AtomicGuard = (value: any) => boolean;

/** The guards argument for a `G` that is the list's type, one guard's type, or the guarded type itself. */
export type AtomicGuards<G> = [G] extends [readonly AtomicGuard[]] ? G : readonly AtomicGuard[];

/** The types that the guards `G` accept. */
export type Guarded<G> = G extends readonly (infer Guard)[]
  ? Guarded<Guard>
  : // oxlint-disable-next-line typescript/no-explicit-any -- a predicate's type must fit its parameter
    G extends (value: any) => value is infer Accepted
    ? Accepted
    : Exclude<G, AnyFunction>;

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

export type AnyFunction = ((...parameters: never[]) => unknown) | (abstract new (...parameters: never[]) => unknown);

/** Looked up by name, so that these types need neither the DOM's library nor Node's. */
type GlobalInstance<Name extends string> = Name extends keyof typeof globalThis
  ? (typeof globalThis)[Name] extends { prototype: infer Instance }
    ? Instance
    : never
  : never;

/** Leaves out the mutating members, so that read-only variants of the type match too. */
type Unchanging<T> = T extends unknown
  ? Omit<T, `set${string}` | 'append' | 'delete' | 'sort' | 'forEach' | 'searchParams'>
  : never;

/** Values whose contents are not fields. The tag covers WeakMap, WeakSet, Promise, buffers and typed arrays. */
export type Opaque =
  | AnyFunction
  | Unchanging<Date>
  | RegExp
  | { readonly [Symbol.toStringTag]: string }
  | Unchanging<GlobalInstance<'URL' | 'URLSearchParams'>>
  | GlobalInstance<'Blob' | 'Headers' | 'AbortController' | 'EventTarget'>;

/** Platform types with neither a tag nor a mark in their declarations. Only a strict store refuses parts of them. */
export type PlatformObject = GlobalInstance<
  | 'Request'
  | 'Response'
  | 'FormData'
  | 'ReadableStream'
  | 'WritableStream'
  | 'Event'
  | 'DOMRectReadOnly'
  | 'FileList'
  | 'ImageData'
  | 'Range'
>;

/** The objects that are assigned whole: the built-in ones, and those that the guards `G` accept. */
export type DeepMergeAtomics<G = never> = BuiltInAtomic | Guarded<G>;

export type BuiltInAtomic = readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | Opaque;

export interface ElementShape {
  readonly type: unknown;
  readonly props: unknown;
  readonly key: string | null;
}

/** Whether an `ElementShape` is React's, whose type leaves out `$$typeof`, and not some data with the same keys. */
export type IsReactElement<T extends ElementShape> = [keyof T, null] extends [keyof ElementShape | 'children', T['key']]
  ? unknown extends T['type']
    ? true
    : [Extract<T['type'], AnyFunction>] extends [never]
      ? false
      : true
  : false;

/** A class with private members is the only object type that a copy of its fields does not satisfy. */
export type HasPrivateMembers<T> = { [K in keyof T]: T[K] } extends T ? false : true;
