import type { Remove } from '../types/markers';
import type { Patch } from '../types/patch';
import { MARKER } from './classify';
import type { Fields } from './objects';
import { ABSENT, pathOf, type Marker, type MergeContext, type Step } from './step';

/** Deletes an optional field or a Record key; under `pierce`, a Map key or an array element. */
export function remove(): Remove;
export function remove(): Remove | Marker {
  return { $$typeof: MARKER, apply: vanish, erase };
}

function vanish({ parent }: Step): unknown {
  if (!parent) throw new TypeError('remove() cannot remove the whole state');
  return ABSENT;
}

function erase(container: object, key: unknown, step: Step, { patches }: MergeContext): void {
  if (Array.isArray(container)) {
    patches?.push(removalPatch(step));
    container.splice(key as number, 1);
  } else if (container instanceof Map) {
    patches?.push(withIndex(removalPatch(step), [...container.keys()], key));
    container.delete(key);
  } else {
    patches?.push(withIndex(removalPatch(step), Object.keys(container), key));
    delete (container as Fields)[key as PropertyKey];
  }
}

function removalPatch(step: Step): Patch {
  return { op: 'remove', path: pathOf(step), value: undefined, previous: step.current };
}

/** Records where the key stood, so that the inverse patch restores the order. */
function withIndex(patch: Patch, keys: readonly unknown[], key: unknown): Patch {
  // A Map finds NaN, which `indexOf` does not.
  const index = Number.isNaN(key) ? keys.findIndex(Number.isNaN) : keys.indexOf(key);
  return index < keys.length - 1 ? { ...patch, index } : patch;
}
