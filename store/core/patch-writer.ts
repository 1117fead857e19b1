import type { Patch } from '../types/patch';
import { UpdateError } from './errors';
import { defineField, isGetter, type Fields } from './objects';
import { keyOfSegment } from './patch';

type Shape = 'array' | 'map' | 'set' | 'object';

/** The patch does not fit the state it was applied to. */
class PatchMismatchError extends UpdateError {
  override name = 'PatchMismatchError';

  constructor(patch: Patch, depth: number, problem: string) {
    super(`cannot ${patch.op}: ${problem}`, patch.path.slice(0, depth + 1));
  }
}

function shapeOf(container: object): Shape {
  if (Array.isArray(container)) return 'array';
  const prototype: unknown = Object.getPrototypeOf(container);
  if (prototype === Object.prototype || prototype === null) return 'object';
  // The inherited tag, unlike instanceof, also identifies collections from another realm.
  const tag: unknown = (container as Fields)[Symbol.toStringTag];
  return tag === 'Map' ? 'map' : tag === 'Set' ? 'set' : 'object';
}

function copy(container: object, shape: Shape): object {
  if (shape === 'array') return (container as unknown[]).slice();
  if (shape === 'map') return new Map(container as Map<unknown, unknown>);
  if (shape === 'set') return new Set(container as Set<unknown>);
  const prototype = Object.getPrototypeOf(container) as object | null;
  if (prototype === Object.prototype && !Object.keys(container).some((key) => isGetter(container, key))) {
    return { ...container };
  }
  const result = Object.create(prototype) as object;
  for (const key of Reflect.ownKeys(container)) {
    const descriptor = Object.getOwnPropertyDescriptor(container, key)!;
    if ('value' in descriptor) descriptor.writable = true;
    Object.defineProperty(result, key, { ...descriptor, configurable: true });
  }
  return result;
}

function has(container: object, shape: Shape, key: unknown): boolean {
  if (shape === 'array')
    return Number.isInteger(key) && (key as number) >= 0 && (key as number) < (container as []).length;
  return shape === 'object' ? Object.hasOwn(container, key as PropertyKey) : (container as Set<unknown>).has(key);
}

function read(container: object, shape: Shape, key: unknown): unknown {
  if (shape === 'map') return (container as Map<unknown, unknown>).get(key);
  if (shape === 'set') return key;
  return shape === 'object' && isGetter(container, key as PropertyKey)
    ? undefined
    : (container as Fields)[key as string];
}

function write(container: object, shape: Shape, key: unknown, value: unknown): void {
  if (shape === 'map') (container as Map<unknown, unknown>).set(key, value);
  else if (shape === 'set') (container as Set<unknown>).add(key);
  else if (shape === 'array') (container as unknown[])[key as number] = value;
  else defineField(container, key as PropertyKey, value);
}

function erase(container: object, shape: Shape, key: unknown): void {
  if (shape === 'object') delete (container as Fields)[key as PropertyKey];
  else (container as Set<unknown>).delete(key);
}

/**
 * Applies any number of patches without changing the starting state. Each container is copied once and then
 * changed in place, so ten thousand patches into one large array cost one copy of it.
 */
export class PatchWriter {
  private root: unknown;
  private readonly owned = new Map<unknown, Shape>();
  /** Key order of containers that gained a key in the middle. Rebuilding once at the end keeps that cheap. */
  private readonly orders = new Map<object, unknown[]>();
  private readonly onCopy: ((container: object, copy: object) => void) | undefined;

  constructor(state: unknown, onCopy?: PatchWriter['onCopy']) {
    this.onCopy = onCopy;
    this.root = state;
  }

  /** The state so far, to read at once: later patches change it in place. */
  peek(): unknown {
    return this.root;
  }

  /** Applies one patch and returns the value it displaced. */
  apply(patch: Patch): unknown {
    const { path } = patch;
    if (path.length === 0) {
      const displaced = this.release(this.root);
      this.root = patch.value;
      return displaced;
    }
    let container = this.own(this.root, patch, 0);
    this.root = container;
    for (let depth = 0; ; depth++) {
      const segment = path[depth]!;
      const shape = this.owned.get(container)!;
      const key = keyOfSegment(segment);
      if ((typeof segment === 'object') === (shape === 'object')) {
        throw new PatchMismatchError(patch, depth, `the step does not fit the ${shape}`);
      }
      const isLast = depth === path.length - 1;
      if (isLast && patch.op === 'add') return this.add(container, shape, key, patch);
      if (!has(container, shape, key)) throw new PatchMismatchError(patch, depth, 'there is nothing');
      if (shape === 'set' && !(isLast && patch.op === 'remove')) {
        throw new PatchMismatchError(patch, depth, 'a Set member can only be added or removed');
      }
      const child = read(container, shape, key);
      if (isLast) {
        // A value was read, so the field is no accessor, and a plain assignment is safe and much faster.
        if (patch.op === 'replace' && shape === 'object' && child !== undefined)
          (container as Fields)[key as string] = patch.value;
        else if (patch.op === 'replace') write(container, shape, key, patch.value);
        else this.remove(container, shape, key, patch);
        return this.release(child);
      }
      const next = this.own(child, patch, depth + 1);
      if (next !== child) write(container, shape, key, next);
      container = next;
    }
  }

  /** The state so far. The writer stays usable, and never changes a state that it has returned. */
  finish(): unknown {
    for (const container of this.orders.keys()) this.reorder(container);
    this.owned.clear();
    return this.root;
  }

  private own(value: unknown, patch: Patch, depth: number): object {
    if (this.owned.has(value)) return value as object;
    if (typeof value !== 'object' || value === null) {
      throw new PatchMismatchError(patch, depth, 'there is no parent object');
    }
    const shape = shapeOf(value);
    const result = copy(value, shape);
    this.owned.set(result, shape);
    this.onCopy?.(value, result);
    return result;
  }

  private add(container: object, shape: Shape, key: unknown, patch: Patch): undefined {
    const depth = patch.path.length - 1;
    if (shape === 'array') {
      const items = container as unknown[];
      if (key === items.length) items.push(patch.value);
      else if (has(items, shape, key)) items.splice(key as number, 0, patch.value);
      else throw new PatchMismatchError(patch, depth, 'the index is out of range');
      return;
    }
    if (has(container, shape, key)) throw new PatchMismatchError(patch, depth, 'the key already exists');
    let order = this.orders.get(container);
    if (!order && patch.index !== undefined) {
      order = shape === 'object' ? Reflect.ownKeys(container) : [...(container as Set<unknown>).keys()];
      this.orders.set(container, order);
    }
    order?.splice(patch.index ?? order.length, 0, typeof key === 'number' && shape === 'object' ? String(key) : key);
    write(container, shape, key, patch.value);
  }

  private remove(container: object, shape: Shape, key: unknown, patch: Patch): void {
    if (shape === 'array') {
      (container as unknown[]).splice(key as number, 1);
      return;
    }
    const order = this.orders.get(container);
    if (order) {
      const listed = typeof key === 'number' && shape === 'object' ? String(key) : key;
      const expected = patch.index ?? order.length - 1;
      const position = order[expected] === listed ? expected : order.findIndex((other) => Object.is(other, listed));
      if (position >= 0) order.splice(position, 1);
    }
    erase(container, shape, key);
  }

  private reorder(container: object): void {
    const shape = this.owned.get(container)!;
    for (const key of this.orders.get(container) ?? []) {
      const descriptor = shape === 'object' && Object.getOwnPropertyDescriptor(container, key as PropertyKey);
      const value = read(container, shape, key);
      erase(container, shape, key);
      if (descriptor) Object.defineProperty(container, key as PropertyKey, descriptor);
      else write(container, shape, key, value);
    }
    this.orders.delete(container);
  }

  /** A displaced value is handed out, so it must not be changed in place again. */
  private release(value: unknown): unknown {
    const shape = this.owned.get(value);
    if (!shape) return value;
    const container = value as object;
    this.reorder(container);
    this.owned.delete(container);
    if (shape === 'object') for (const key of Object.keys(container)) this.release(read(container, shape, key));
    else (container as unknown[]).forEach((child) => this.release(child));
    return value;
  }
}
