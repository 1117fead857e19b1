import { isObject } from '../core/classify';
import type { Fields } from '../core/objects';
import type { Patch } from '../types/patch';

function fieldPatch(field: string, before: Fields, after: Fields): Patch[] {
  const [had, has] = [Object.hasOwn(before, field), Object.hasOwn(after, field)];
  const [previous, value] = [had ? before[field] : undefined, has ? after[field] : undefined];
  if (had === has && Object.is(previous, value)) return [];
  return [{ op: had ? (has ? 'replace' : 'remove') : 'add', path: [field], value, previous }];
}

/** What patches do to those top-level fields. Nothing is returned if the state was or became no object. */
export function patchesOfFields(patches: readonly Patch[], fields: readonly string[]): Patch[] | undefined {
  if (patches.some(({ path, previous, value }) => path.length === 0 && !(isObject(previous) && isObject(value))))
    return undefined;
  return patches.flatMap((patch) => {
    if (patch.path.length > 0) return fields.includes(patch.path[0] as string) ? [patch] : [];
    return fields.flatMap((field) => fieldPatch(field, patch.previous as Fields, patch.value as Fields));
  });
}
