import type { DeepMergeAtomics, Guarded, Primitive } from './atomics';
import type { DeepReadonly } from './deep-readonly';
import type { Pierce, Remove, Replace } from './markers';

/**
 * Every update of a `T`, given the guards `G`. It supplies completion and contextual types;
 * `Exact` adds the checks that assignability cannot make.
 */
export type Subset<T, G = never> = unknown extends T
  ? unknown
  : MemberUpdate<T, Mergeable<T, G>, G> | Replace<DeepReadonly<T>>;

/** The members of the union `T` that an update merges into. */
type Mergeable<T, G> = Exclude<T, Primitive | DeepMergeAtomics | Guarded<G>>;

/** Whole values are read-only here, so that those read from the state are accepted. */
type MemberUpdate<T, Objects, G> = T extends Primitive
  ? T
  : T extends readonly unknown[]
    ? DeepReadonly<T> | ListPierce<T, G>
    : T extends ReadonlyMap<infer K, infer V>
      ? DeepReadonly<T> | Pierce<DeepReadonly<K>, Subset<V, G> | Remove>
      : T extends DeepMergeAtomics | Guarded<G>
        ? DeepReadonly<T>
        : ObjectUpdate<T, Discriminants<T, Objects>, G>;

type ListPierce<T extends readonly unknown[], G> = number extends T['length']
  ? Pierce<number, Subset<T[number], G> | Remove>
  : Pierce<TupleIndex<keyof T> | (number & {}), Subset<T[number], G>>;

export type TupleIndex<K> = K extends `${infer Index extends number}` ? Index : never;

/** An update that names a discriminant may switch the union's member, so it must supply all of that member. */
type ObjectUpdate<T, Tags extends keyof T, G> = [Tags] extends [never]
  ? FieldUpdates<T, G>
  : WholeMember<T> | (FieldUpdates<T, G> & { readonly [K in Tags]?: never });

type FieldUpdates<T, G> = { readonly [K in keyof T]?: Subset<T[K], G> | Removal<T, K> };

type WholeMember<T> = { readonly [K in keyof T]: DeepReadonly<T[K]> | Replace<DeepReadonly<T[K]>> | Removal<T, K> };

type Removal<T, K extends keyof T> = Record<never, never> extends Pick<T, K> ? Remove : never;

/** The keys whose literal values tell `Member` from the rest of `Union`. */
type Discriminants<Member, Union> = [Union] extends [Member]
  ? never
  : {
      [K in keyof Member & keyof Union]: [Union[K]] extends [Member[K]] ? never : IfLiteral<Member[K], K>;
    }[keyof Member & keyof Union];

type IfLiteral<V, Then> = [V] extends [Primitive]
  ? string extends V
    ? never
    : number extends V
      ? never
      : Then
  : never;
