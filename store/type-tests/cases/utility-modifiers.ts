import type { DeepMutable, DeepPartial, DeepReadonly, DeepRequired } from 'mcrel/vanilla';

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Expect<T extends true> = T;

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
declare class Vault {
  protected secret: string;
}
type Whole = Date | URLSearchParams | Vault | (() => void) | (string & { readonly brand: 'Id' }) | null;
interface Tree {
  label?: string;
  children: Tree[];
  pair: [1, { n: 1 }];
  links: Map<string, Set<Tree>>;
  json: Json;
}

export type Cases = [
  Expect<Equal<DeepMutable<{ readonly a?: readonly { readonly b: 1 }[] }>, { a?: { b: 1 }[] }>>,
  Expect<Equal<DeepMutable<readonly [1, (readonly 2[])?]>, [1, 2[]?]>>,
  Expect<Equal<DeepMutable<DeepReadonly<Tree>>, Tree>>,
  Expect<Equal<DeepPartial<{ readonly a: { b: 1 }; c: { d: 1 }[] }>, { readonly a?: { b?: 1 }; c?: { d?: 1 }[] }>>,
  Expect<Equal<DeepPartial<readonly [1, { n: 1 }]>, readonly [1, { n?: 1 }]>>,
  Expect<Equal<DeepPartial<readonly { n: 1 }[]>, readonly { n?: 1 }[]>>,
  Expect<Equal<DeepPartial<Map<{ k: 1 }, Set<{ n: 1 }>>>, Map<{ k: 1 }, Set<{ n?: 1 }>>>>,
  Expect<Equal<DeepPartial<ReadonlyMap<1, ReadonlySet<{ n: 1 }>>>, ReadonlyMap<1, ReadonlySet<{ n?: 1 }>>>>,
  Expect<Equal<DeepRequired<{ a?: { b?: 1 | null }; c: { d?: 1 }[] }>, { a: { b: 1 | null }; c: { d: 1 }[] }>>,
  Expect<Equal<DeepRequired<[1, { n?: 1 }?]>, [1, { n: 1 }]>>,
  Expect<Equal<DeepRequired<readonly { n?: 1 }[]>, readonly { n: 1 }[]>>,
  Expect<Equal<DeepRequired<Map<1, ReadonlySet<{ n?: 1 }>>>, Map<1, ReadonlySet<{ n: 1 }>>>>,
  Expect<Equal<[DeepMutable<Whole>, DeepPartial<Whole>, DeepRequired<Whole>], [Whole, Whole, Whole]>>,
  Expect<Equal<[DeepMutable<unknown>, DeepPartial<unknown>, DeepRequired<unknown>], [unknown, unknown, unknown]>>,
  Expect<Equal<[DeepMutable<never>, DeepPartial<never>, DeepRequired<never>], [never, never, never]>>,
];

export const partial: DeepPartial<Tree> = { children: [{ json: [{ a: [1] }] }] };
declare const required: DeepRequired<Tree>;
export const labels: string[] = required.children.map((child) => child.label);
export const tree: Tree = required;
// @ts-expect-error: a wrong type, two levels down
export const wrong: DeepPartial<Tree> = { children: [{ label: 1 }] };
