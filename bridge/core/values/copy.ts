import { defineField, isGetter } from '../../../store/core/objects';
import { childOf, entriesOf, keysOf } from './children';
import { hasFields, isCopyable, kindOf, type Kind } from './kind';

export function emptyLike(source: object, kind: Kind): object {
  if (kind === 'array') return Object.assign([], { length: (source as []).length });
  if (kind === 'map' || kind === 'set') return kind === 'map' ? new Map() : new Set();
  return Object.create(Object.getPrototypeOf(source) as object | null) as object;
}

export function putChild(target: object, kind: Kind, key: unknown, child: unknown): void {
  if (kind === 'map') (target as Map<unknown, unknown>).set(key, child);
  else if (kind === 'set') (target as Set<unknown>).add(child);
  else if (kind === 'array') (target as unknown[])[key as number] = child;
  else defineField(target, key as PropertyKey, child);
}

/** Copies a field as it is defined, so that a getter is not run. */
export function copyField(target: object, source: object, key: unknown): void {
  Object.defineProperty(target, key as PropertyKey, Object.getOwnPropertyDescriptor(source, key as PropertyKey)!);
}

function isMutableData(value: unknown, kind: Kind): boolean {
  return kind === 'date' || isCopyable(value, kind);
}

/**
 * A deep, writable copy of the plain data in `root`; other values, Map keys and Set members are shared. Wherever
 * `earlierCopy` has the same contents its branch is used, so that an identity diff of the two finds only what changed.
 */
export function copyData(
  root: unknown,
  earlierCopy?: unknown,
  isData: (value: unknown, kind: Kind) => boolean = isMutableData,
): unknown {
  const copies = new Map<unknown, unknown>();
  function copy(value: unknown, earlier: unknown): unknown {
    const kind = kindOf(value);
    const isAlike = kindOf(earlier) === kind;
    if (!isData(value, kind) && !(kind === 'instance' && value === root)) return value;
    if (kind === 'date')
      return isAlike && Object.is(Number(earlier), Number(value)) ? earlier : new Date(Number(value));
    if (copies.has(value)) return copies.get(value);
    const source = value as object;
    const result = emptyLike(source, kind);
    copies.set(value, result);
    const earlierKeys = isAlike && kind !== 'array' ? keysOf(earlier as object, kind) : [];
    let isSame = isAlike;
    let count = 0;
    for (const [key, child] of entriesOf(source, kind)) {
      const before = isAlike ? childOf(earlier, kind, key) : undefined;
      const after = kind === 'set' ? child : copy(child, before);
      isSame &&= Object.is(before, after) && (kind === 'array' || Object.is(earlierKeys[count++], key));
      if (hasFields(kind) && isGetter(source, key as PropertyKey)) copyField(result, source, key);
      else putChild(result, kind, key, after);
    }
    isSame &&= kind === 'array' ? (earlier as []).length === (source as []).length : count === earlierKeys.length;
    if (isSame) copies.set(value, earlier);
    return isSame ? earlier : result;
  }
  return copy(root, earlierCopy);
}
