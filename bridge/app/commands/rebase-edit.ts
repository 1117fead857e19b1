import type { PatchPath } from '../../../store/types/patch';
import { ABSENT, childOf } from '../../core/values/children';
import { deepEqual } from '../../core/values/equal';
import type { ItemKeys } from '../../core/values/item-keys';
import { kindOf } from '../../core/values/kind';
import { mergeWrite } from '../travel/merge';
import { Conflict } from './conflict';

/** One value: as the form opened with it, as the user left it, and as the app has it now. */
type Sides = readonly [opened: unknown, edited: unknown, current: unknown];

/** The app's value, with only what the user changed in the form. */
export function rebaseEdit([opened, edited, current]: Sides, path: PatchPath, itemKeys: ItemKeys): unknown {
  const kind = kindOf(opened);
  const isPartial = (kind === 'object' || kind === 'array') && kindOf(edited) === kind;
  if (!isPartial || deepEqual(opened, current)) return edited;
  if (kindOf(current) !== kind) throw new Conflict(path, 'the app no longer has that value');
  if (kind === 'array') {
    const { state, clashes } = mergeWrite(opened, edited, current, itemKeys);
    if (clashes.length > 0) throw new Conflict(path, 'the list has changed since; edit it in the latest entry');
    return state;
  }
  const fields = new Map(Object.entries(current as object));
  for (const key of Object.keys({ ...(opened as object), ...(edited as object) })) {
    const [before, after, now] = [opened, edited, current].map((side) => childOf(side, kind, key));
    if (after === ABSENT) fields.delete(key);
    else if (!deepEqual(before, after)) fields.set(key, rebaseEdit([before, after, now], [...path, key], itemKeys));
  }
  return Object.fromEntries(fields);
}
