import { connectDevtools, type DevtoolsOptions } from 'mcrel/bridge';
import { Store, type DeepReadonly, type Path, type ValueAtPath } from 'mcrel/vanilla';

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Expect<T extends true> = T;

type Id = string & { readonly brand: 'Id' };
type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
interface Tree {
  label: string;
  children: Tree[];
}
interface State {
  auth: { token: string; since: Date };
  user?: { name: string } | null;
  rows: { title: string }[];
  pair: [string, { n: number }];
  byId: Record<string, { password: string }>;
  branded: Record<Id, { n: 1 }>;
  byName: Map<string, { n: 2 }>;
  byNumber: Map<number, { n: 3 }>;
  members: Set<{ n: 4 }>;
  codes: { 404: string; 'a.b': { c: 5 } };
  shape: { kind: 'circle'; radius: number } | { kind: 'box' };
  tree: Tree;
  json: Json;
  extra: unknown;
}

export type Paths = [
  Expect<Equal<Path<{ a?: { b: Date; c: Id | URLSearchParams } | null }>, 'a' | 'a.b' | 'a.c'>>,
  Expect<Equal<Path<{ n: 1 }[]>, '*' | '*.n' | `${number}` | `${number}.n`>>,
  Expect<Equal<Path<[1, { n: 1 }]>, '*' | '*.n' | '0' | '1' | '1.n'>>,
  Expect<Equal<Path<Map<'a' | 1, 0>>, '*' | 'a' | '1'>>,
  Expect<Equal<Path<Map<object, 0> | Set<{ n: 1 }>>, '*' | '*.n'>>,
  Expect<Equal<Path<{ a: Record<string, 1> }>, 'a' | `a.${string}`>>,
  Expect<Equal<Path<{ a: unknown }>, 'a' | `a.${string}`>>,
  Expect<Equal<Path<Tree>, 'label' | 'children' | `children.${string}`>>,
  Expect<Equal<Path<Json>, string>>,
  Expect<Equal<Path<number>, never>>,
  Expect<Equal<Path<DeepReadonly<State>>, Path<State>>>,
];

export type Values = [
  Expect<Equal<ValueAtPath<State, 'auth.token' | 'auth.since'>, string | Date>>,
  Expect<Equal<ValueAtPath<State, 'user.name'>, string | undefined>>,
  Expect<Equal<ValueAtPath<State, 'rows.0.title'>, string>>,
  Expect<Equal<ValueAtPath<State, 'rows.*'>, { title: string }>>,
  Expect<Equal<ValueAtPath<State, 'pair.1.n'>, number>>,
  Expect<Equal<ValueAtPath<State, 'pair.*'>, string | { n: number }>>,
  Expect<Equal<ValueAtPath<State, 'byId.ada.password'>, string>>,
  Expect<Equal<ValueAtPath<State, 'branded.ada.n' | 'branded.*.n'>, 1>>,
  Expect<Equal<ValueAtPath<State, 'byName.size.n'>, 2>>,
  Expect<Equal<ValueAtPath<State, 'byNumber.7.n'>, 3>>,
  Expect<Equal<ValueAtPath<State, 'members.*.n'>, 4>>,
  Expect<Equal<ValueAtPath<State, 'codes.404'>, string>>,
  Expect<Equal<ValueAtPath<State, 'codes.a.b.c'>, 5>>,
  Expect<Equal<ValueAtPath<State, 'shape.radius'>, number | undefined>>,
  Expect<Equal<ValueAtPath<State, 'tree.children.0.children.*.children.1.children.*.children.2.label'>, string>>,
  Expect<Equal<ValueAtPath<State, 'json.a.0.b'>, Json | undefined>>,
  Expect<Equal<ValueAtPath<State, 'extra.a.b'>, unknown>>,
  Expect<Equal<ValueAtPath<State, '' | 'auth.' | 'auth.*' | 'auth.since.getTime' | 'auth.token.length'>, never>>,
  Expect<Equal<ValueAtPath<State, 'rows.length' | 'pair.2' | 'byNumber.x' | 'members.size' | 'byId.a.b'>, never>>,
];

// Types that all refer to each other have far more routes than a union can hold.
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Entity<N> = { id: N } & { [K in Digit as `link${K}`]: Entity<K> };
export type Graph = Expect<Equal<Path<Entity<0>>, 'id' | `link${Digit}` | `link${Digit}.${string}`>>;

type WideKey = `field${0 | 1}${Digit}${Digit}${Digit}`;
type Wide = { [K in WideKey]: { name: K; inner?: { n: number } } };
export type Widths = [
  Expect<Equal<Path<Wide>, WideKey | `${WideKey}.${'name' | 'inner' | 'inner.n'}`>>,
  Expect<Equal<ValueAtPath<Wide, 'field1999.name'>, 'field1999'>>,
];

declare const state: State;
declare const wide: Store<Wide>;
declare const configured: string[];
declare const loose: DevtoolsOptions;
declare const listed: Path<State>[];
const store = new Store(state);
const typed: DevtoolsOptions<State> = { redact: ['auth.token', 'rows.*.title'] };

connectDevtools(store);
connectDevtools(store, { name: 'App', redact: [] });
connectDevtools(store, { redact: ['auth.token', 'byId.*.password', 'tree.children.*.label', 'json.a.b'] });
connectDevtools(store, { redact: configured });
connectDevtools(store, { redact: listed });
connectDevtools(store, loose);
connectDevtools(store, typed);
connectDevtools(wide, { redact: ['field1234.inner.n'] });
export const connectAny = <T>(generic: Store<T>, options: DevtoolsOptions) => connectDevtools(generic, options);

// @ts-expect-error: a misspelt key
connectDevtools(store, { redact: ['auth.token', 'auth.tokn'] });
// @ts-expect-error: a misspelt key below a Record
connectDevtools(store, { redact: ['byId.*.pasword'] });
// @ts-expect-error: a misspelt key in a recursive type
connectDevtools(store, { redact: ['tree.children.*.children.*.lable'] });
// @ts-expect-error: no such field
connectDevtools(wide, { redact: ['field2000'] });
// @ts-expect-error: a misspelt key
export const misspelt: DevtoolsOptions<State> = { redact: ['auth.tokn'] };
