import { entriesOf } from '../../../core/values/children';
import { emptyLike, putChild } from '../../../core/values/copy';
import { hasFields, kindOf } from '../../../core/values/kind';

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** The fields of a snapshot are read-only and yet configurable, which freezing never gives. */
export function isSnapshot(value: unknown): boolean {
  if (!hasFields(kindOf(value)) && !Array.isArray(value)) return false;
  for (const key in value as object) {
    const field = Object.getOwnPropertyDescriptor(value, key);
    return field?.writable === false && field.configurable === true;
  }
  return false;
}

/** Which collection a snapshot of `proxyMap` or `proxySet` stands for. */
function collectionTag(value: object): unknown {
  return Object.hasOwn(value, 'epoch') && Object.getOwnPropertyDescriptor(value, Symbol.toStringTag)?.value;
}

/** Reads valtio's snapshots as plain data, in which its collections are Maps and Sets. Unchanged parts are shared. */
export class SnapshotReader {
  /** Objects that valtio holds as they are, such as those marked with `ref`. */
  readonly unproxied: WeakSet<object> = new WeakSet();
  private readonly plain = new WeakMap<object, object>();

  /** The root comes both as a snapshot and as a spread of one. */
  readRoot(root: unknown): unknown {
    if (Array.isArray(root) || !isObject(root) || collectionTag(root)) return this.read(root);
    return Object.fromEntries(Object.entries(root).map(([key, child]) => [key, this.read(child)]));
  }

  private read(value: unknown): unknown {
    if (!isObject(value)) return value;
    const known = this.plain.get(value);
    if (known) return known;
    const kind = kindOf(value);
    if (!isSnapshot(value)) {
      const isEmptyData = (kind === 'object' || kind === 'array') && Object.keys(value).length === 0;
      if (!isEmptyData) this.unproxied.add(value);
      return value;
    }
    // A cycle ends at the snapshot itself.
    this.plain.set(value, value);
    const tag = collectionTag(value);
    let result = value;
    if (tag === 'Map')
      result = new Map(Array.from(value as Map<unknown, unknown>, ([key, item]) => [key, this.read(item)]));
    else if (tag === 'Set') result = new Set(Array.from(value as Set<unknown>, (item) => this.read(item)));
    else if (Object.values(value).some((child) => !Object.is(this.read(child), child))) {
      result = emptyLike(value, kind);
      for (const [key, child] of entriesOf(value, kind)) putChild(result, kind, key, this.read(child));
    }
    this.plain.set(value, result);
    return result;
  }
}
