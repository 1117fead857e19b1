import { defineField } from '../../../store/core/objects';
import { callBase, ownValue, perClass } from './prototypes';
import { listStandIn, standInPrototype } from './stand-ins';

export const IMMUTABLE_PREFIX = 'Immutable.';

/** A Seq is left out: reading one runs the app's code. */
const TYPES = ['Record', 'List', 'Stack', 'Map', 'Set'] as const;

const typeOf = /* @__PURE__ */ perClass((chain) => {
  const has = (mark: string): boolean =>
    chain.some((link) => ownValue(link, `@@__IMMUTABLE_${mark.toUpperCase()}__@@`) === true);
  const type = TYPES.find(has);
  return type && (type === 'Map' || type === 'Set') && has('ordered') ? `Ordered${type}` : type;
});

/** The history holds every version of a collection, and must not hold a full copy of each. */
const views = /* @__PURE__ */ new WeakMap<object, WeakRef<object>>();

/** The name of an Immutable.js collection, such as `Immutable.List`. Call it for instances only. */
export function immutableName(instance: object): string | undefined {
  const type = typeOf(instance);
  return type && IMMUTABLE_PREFIX + type;
}

function readContents(collection: object, name: string): object {
  if (/List|Stack/.test(name)) return listStandIn(name, callBase(collection, 'toArray') as unknown[]);
  if (name.endsWith('Set')) return new Set(callBase(collection, 'toArray') as unknown[]);
  const entries = [...(callBase(collection, 'entries') as Iterable<[unknown, unknown]>)];
  if (entries.some(([key]) => typeof key !== 'string')) return new Map(entries);
  // A plain Map changes its order as it grows, which would show as moves.
  if (name === `${IMMUTABLE_PREFIX}Map`) entries.sort(([a], [b]) => ((a as string) < (b as string) ? -1 : 1));
  const fields = Object.create(standInPrototype(name)) as object;
  for (const [key, child] of entries) defineField(fields, key as string, child);
  return fields;
}

/** One level of an Immutable.js collection as plain data. Any other instance is given back. */
export function contentsOf(instance: object): object {
  const name = immutableName(instance);
  if (!name) return instance;
  let view = views.get(instance)?.deref();
  try {
    if (!view) views.set(instance, new WeakRef((view = readContents(instance, name))));
  } catch {
    return instance;
  }
  return view;
}

/** A collection of the same class as `sample`, holding `contents` as `contentsOf` gives them. */
export function refill(sample: object, contents: object): unknown {
  const empty = (sample as { clear(): Record<string, (contents: unknown) => unknown> }).clear();
  const name = immutableName(sample)!;
  const method = name.endsWith('Stack') ? 'pushAll' : name.endsWith('List') ? 'concat' : 'merge';
  return empty[method]!(Symbol.iterator in contents ? contents : new Map(Object.entries(contents)));
}
