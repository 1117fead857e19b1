import type { DeepImmutable, DeepReadonly } from 'mcrel/vanilla';

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Expect<T extends true> = T;

type Id = string & { readonly brand: 'Id' };
type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
type Expression = number | ['negate', Expression] | ['add', Expression, Expression];
type Callback = (row: { n: number }) => number[];
declare class Vault {
  protected secret: string;
}
interface State {
  rows: { n: number }[];
  grid: number[][];
  pair: [string, { n: number }];
  byId: Map<Id, { n: number }>;
  tags: Set<string>;
  user?: { name: string } | null;
  when: Date;
  url: URL;
  bytes: Uint8Array;
  cache: WeakMap<object, number>;
  run: Callback;
  json: Json;
  expression: Expression;
}

export type Readonlies = [
  Expect<Equal<DeepReadonly<{ a: { b: number } }>, { readonly a: { readonly b: number } }>>,
  Expect<Equal<DeepReadonly<{ a?: { b?: number } }>, { readonly a?: { readonly b?: number } }>>,
  Expect<Equal<DeepReadonly<{ n: 1 }[]>, readonly { readonly n: 1 }[]>>,
  Expect<Equal<DeepReadonly<number[][]>, readonly (readonly number[])[]>>,
  Expect<Equal<DeepReadonly<[]>, readonly []>>,
  Expect<Equal<DeepReadonly<[1, { n: 1 }]>, readonly [1, { readonly n: 1 }]>>,
  Expect<Equal<DeepReadonly<[1, 2[]?]>, readonly [1, (readonly 2[])?]>>,
  Expect<Equal<DeepReadonly<[1, ...2[][]]>, readonly [1, ...(readonly 2[])[]]>>,
  Expect<Equal<DeepReadonly<[1?, ...2[]]>, readonly [1?, ...2[]]>>,
  Expect<Equal<DeepReadonly<[1[], 2?]>, readonly [readonly 1[], 2?]>>,
  Expect<Equal<DeepReadonly<[1[], 2, 3, 4[]]>, readonly [readonly 1[], 2, 3, readonly 4[]]>>,
  Expect<Equal<DeepReadonly<Map<string, 1[]>>, ReadonlyMap<string, readonly 1[]>>>,
  Expect<Equal<DeepReadonly<Set<1[]>>, ReadonlySet<readonly 1[]>>>,
  Expect<Equal<DeepReadonly<{ a: 1 } | 2[] | null>, { readonly a: 1 } | readonly 2[] | null>>,
  Expect<
    Equal<DeepReadonly<Date | Callback | Id | Vault | URLSearchParams>, Date | Callback | Id | Vault | URLSearchParams>
  >,
  Expect<Equal<DeepReadonly<ReturnType<typeof JSON.parse>>, ReturnType<typeof JSON.parse>>>,
  Expect<Equal<DeepReadonly<never>, never>>,
  Expect<Equal<DeepReadonly<unknown>, unknown>>,
  Expect<Equal<DeepReadonly<object>, object>>,
  Expect<Equal<DeepReadonly<DeepReadonly<State>>, DeepReadonly<State>>>,
];

export const config = { mode: 'dark', sizes: [1, 2] } as const satisfies DeepReadonly<{
  mode: string;
  sizes: number[];
}>;
export type Literals = Expect<Equal<typeof config, { readonly mode: 'dark'; readonly sizes: readonly [1, 2] }>>;

declare const state: State;
export const readonly: DeepReadonly<State> = state;
export const immutable: DeepImmutable<State> = state;
export const twice: DeepImmutable<DeepImmutable<State>> = immutable;

export type Immutables = [
  Expect<Equal<DeepImmutable<{ a?: { b: 1 } }>, { readonly a?: { readonly b: 1 } }>>,
  Expect<Equal<DeepImmutable<Callback | Id>, Callback | Id>>,
  Expect<Equal<DeepImmutable<unknown>, unknown>>,
  Expect<Equal<DeepImmutable<never>, never>>,
  Expect<Equal<Extract<keyof DeepImmutable<Date>, `set${string}`>, never>>,
  Expect<
    Equal<Exclude<keyof URLSearchParams, keyof DeepImmutable<URLSearchParams>>, 'append' | 'delete' | 'set' | 'sort'>
  >,
];

const [label, cell] = immutable.pair;
export const read: [string, number, number, number[], string | null, readonly (readonly number[])[]] = [
  label,
  cell.n,
  immutable.when.getTime(),
  [...immutable.rows, ...immutable.byId.values()].map((row) => row.n),
  immutable.url.searchParams.get('q'),
  immutable.grid,
];

// @ts-expect-error: a setter
immutable.when.setFullYear(2000);
// @ts-expect-error: a URL's field
immutable.url.hash = '';
// @ts-expect-error: a URL's parameters
immutable.url.searchParams.set('q', '');
// @ts-expect-error: a typed array's element
immutable.bytes[0] = 1;
// @ts-expect-error: a typed array's method
immutable.bytes.fill(0);
// @ts-expect-error: a WeakMap's method
immutable.cache.set({}, 1);
// @ts-expect-error: an element
immutable.rows[0] = { n: 1 };
// @ts-expect-error: a field of an element
cell.n = 1;
// @ts-expect-error: reassigning a Date's method
immutable.when.getTime = () => 0;
// @ts-expect-error: reassigning an array's method
immutable.rows.join = () => '';
// @ts-expect-error: reassigning a tuple's method
immutable.pair.join = () => '';
// @ts-expect-error: reassigning a Map's method
immutable.byId.has = () => true;
// @ts-expect-error: reassigning a Set's method
immutable.tags.has = () => true;
