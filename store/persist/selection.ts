import { isObject } from '../core/classify';
import { defineField, type Fields } from '../core/objects';
import { ABSENT } from '../core/step';
import type { Patch } from '../types/patch';
import { isPlain } from './codec';

export type KeyPath = readonly string[];

export function valueAt(root: unknown, path: KeyPath): unknown {
  return path.reduce(
    (value, key) => (isObject(value) && Object.hasOwn(value, key) ? (value as Fields)[key] : ABSENT),
    root,
  );
}

/** The patch that gives `path` that value, unless it has it. */
export function patchesTo(root: unknown, path: KeyPath, value: unknown): Patch[] {
  const previous = valueAt(root, path);
  if (Object.is(previous, value)) return [];
  if (value === ABSENT) return [{ op: 'remove', path, value: undefined, previous }];
  return [
    previous === ABSENT ? { op: 'add', path, value, previous: undefined } : { op: 'replace', path, value, previous },
  ];
}

/** An object with the state's layout, and nothing but these values. */
function nest(paths: readonly KeyPath[], valueOf: (path: KeyPath) => unknown): Fields {
  const root: Fields = {};
  for (const path of paths) {
    const value = valueOf(path);
    if (value === ABSENT) continue;
    let parent = root;
    for (const key of path.slice(0, -1)) {
      if (!Object.hasOwn(parent, key)) defineField(parent, key, {});
      parent = parent[key] as Fields;
    }
    defineField(parent, path.at(-1)!, value);
  }
  return root;
}

/** The part of a state that is saved. */
export class Selection {
  /** Absent for the whole state. */
  readonly #paths: readonly KeyPath[] | undefined;
  /** The places that keep their value when a stored form says nothing of them. */
  readonly #slots: readonly KeyPath[];

  constructor(paths: readonly string[] | undefined, initial: unknown) {
    this.#paths = paths
      ?.filter((path, index) => paths.indexOf(path) === index && !paths.some((other) => path.startsWith(`${other}.`)))
      .map((path) => path.split('.'));
    this.#slots = this.#paths ?? (isPlain(initial) ? Object.keys(initial).map((key) => [key]) : []);
    for (const path of this.#paths ?? []) {
      if (path.every((_, depth) => isPlain(valueAt(initial, path.slice(0, depth))))) continue;
      throw new TypeError(`persist: the path "${path.join('.')}" must lead through plain objects that the state has`);
    }
  }

  pick(state: unknown): unknown {
    return this.#paths ? nest(this.#paths, (path) => valueAt(state, path)) : state;
  }

  /** Takes states or picked parts alike. */
  isSame(a: unknown, b: unknown): boolean {
    return (this.#paths ?? [[]]).every((path) => Object.is(valueAt(a, path), valueAt(b, path)));
  }

  absentIn(picked: unknown): string[] {
    return this.#slots.filter((path) => valueAt(picked, path) === ABSENT).map((path) => path.join('.'));
  }

  /** Adds what was not yet saved when `stored` was written, and drops what no longer is. */
  complete(stored: unknown, absent: readonly string[], fallback: unknown): unknown {
    // An object state that the app itself has made something else is saved with its keys as absent.
    const mayBeOther = !this.#paths && (this.#slots.length === 0 || absent.length > 0);
    if (!isPlain(stored) && !mayBeOther) throw new TypeError('the saved values are not an object');
    if (!isPlain(stored) || (!this.#paths && !isPlain(fallback))) return stored;
    for (const path of this.#paths ?? []) {
      const holders = path.map((_, depth) => valueAt(stored, path.slice(0, depth)));
      if (holders.some((holder) => holder !== ABSENT && !isPlain(holder)))
        throw new TypeError(`the saved values have no object to hold "${path.join('.')}"`);
    }
    const isNew = (path: KeyPath): boolean => valueAt(stored, path) === ABSENT && !absent.includes(path.join('.'));
    const paths = this.#paths ?? [...Object.keys(stored).map((key) => [key]), ...this.#slots.filter(isNew)];
    return nest(paths, (path) => valueAt(isNew(path) ? fallback : stored, path));
  }

  /** The patches that put a picked part into the state. */
  patchesFor(state: unknown, picked: unknown): Patch[] {
    const paths =
      this.#paths ??
      (isPlain(state) && isPlain(picked) ? Object.keys({ ...state, ...picked }).map((key) => [key]) : [[]]);
    return paths.flatMap((path) => patchesTo(state, path, valueAt(picked, path)));
  }
}
