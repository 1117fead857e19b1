import { isGetter } from '../../../store/core/objects';
import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath, PathSegment } from '../../../store/types/patch';
import { contentsOf, immutableName } from './immutable';
import { hasFields, isContainer, kindOf, type Kind } from './kind';
import { meaningOf } from './meaning';
import { Placeholder } from './stand-ins';

/** What a look-up gives where there is no value, as opposed to `undefined`. */
export const ABSENT: unique symbol = Symbol('absent');

const GETTER = /* @__PURE__ */ new Placeholder('getter');

export function isGetterStandIn(value: unknown): boolean {
  return kindOf(value) === 'placeholder' && (value as Placeholder).kind === 'getter';
}

/** The value as the debugger shows it. Only a library's collection differs from the value itself. */
export function viewOf(value: unknown): unknown {
  return kindOf(value) === 'instance' ? contentsOf(value as object) : value;
}

export function readField(target: object, key: PropertyKey): unknown {
  return isGetter(target, key) ? GETTER : (target as Record<PropertyKey, unknown>)[key];
}

/** The keys of anything but an array, in order. */
export function keysOf(container: object, kind: Kind): unknown[] {
  if (kind === 'map' || kind === 'set') return [...(container as Set<unknown>).keys()];
  const keys: PropertyKey[] = Object.keys(container);
  if (kind === 'error') {
    for (const key of ['errors', 'cause', 'message'])
      if (Object.hasOwn(container, key) && !keys.includes(key)) keys.unshift(key);
  }
  for (const symbol of Object.getOwnPropertySymbols(container)) {
    if (Object.prototype.propertyIsEnumerable.call(container, symbol)) keys.push(symbol);
  }
  return keys;
}

export function segmentFor(kind: Kind, key: unknown): PathSegment {
  return hasFields(kind) ? (key as PropertyKey) : { pierce: key };
}

/** The child under `key`, or `ABSENT`. Runs no getter. */
export function childOf(container: unknown, kind: Kind, key: unknown): unknown {
  if (kind === 'array') return typeof key === 'number' && key in (container as []) ? (container as [])[key] : ABSENT;
  if (kind === 'set') return (container as Set<unknown>).has(key) ? key : ABSENT;
  if (kind === 'map') {
    const map = container as Map<unknown, unknown>;
    return map.has(key) ? map.get(key) : ABSENT;
  }
  if (!hasFields(kind) || !Object.hasOwn(container as object, key as PropertyKey)) return ABSENT;
  return readField(container as object, key as PropertyKey);
}

export function childAt(container: unknown, segment: PathSegment): unknown {
  const ownKind = kindOf(container);
  const view = ownKind === 'instance' ? contentsOf(container as object) : container;
  const kind = view === container ? ownKind : kindOf(view);
  return hasFields(kind) === (typeof segment === 'object') ? ABSENT : childOf(view, kind, keyOfSegment(segment));
}

/** The value at `path`, or `ABSENT`. `from` skips the first segments. */
export function valueAt(root: unknown, path: PatchPath, from: number = 0): unknown {
  let value = root;
  for (let depth = from; depth < path.length && value !== ABSENT; depth++) value = childAt(value, path[depth]!);
  return value;
}

export function sizeOf(container: object, kind: Kind): number {
  if (kind === 'array') return (container as []).length;
  return kind === 'map' || kind === 'set' ? (container as Set<unknown>).size : keysOf(container, kind).length;
}

/** Every key and child of a container, in order. Array holes are left out. Pass `keys` if they are at hand. */
export function* entriesOf(
  container: object,
  kind: Kind,
  keys?: readonly unknown[],
): Generator<[key: unknown, child: unknown]> {
  if (kind !== 'array') for (const key of keys ?? keysOf(container, kind)) yield [key, childOf(container, kind, key)];
  else {
    const items = container as unknown[];
    for (let index = 0; index < items.length; index++) if (index in items) yield [index, items[index]];
  }
}

/** Whether a class instance could be of any size, as opposed to one small value. */
export function holdsCollections(value: unknown): boolean {
  if (kindOf(value) !== 'instance') return false;
  if (immutableName(value as object)) return true;
  if (meaningOf(value)) return false;
  for (const [, child] of entriesOf(value as object, 'instance')) if (isContainer(kindOf(child))) return true;
  return false;
}
