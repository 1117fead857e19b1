import { isMergeTarget, isObject, MARKER, roleOf } from './classify';
import { checkUpdate } from './development';
import { DeepMergeCircularError } from './errors';
import { holdsMarker } from './holds-marker';
import { copyObject, defineField, type Fields } from './objects';
import { ABSENT, assignmentPatch, createStep, pathOf, type Marker, type MergeContext, type Step } from './step';

/** The next value at `step`: the current one if nothing changes, `ABSENT` if it is removed. */
export function merge(step: Step, context: MergeContext): unknown {
  const { current, update } = step;
  if (current === update && current) return current;

  const role = roleOf(update, context.guards);
  if (!role) return assign(step, update, isObject(update), context);
  if (role === 'marker') return (update as Marker)[MARKER](step, context);
  if (isMergeTarget(current, context.guards)) return mergeFields(current as Fields, step, context);
  return assign(step, resolveMarkers(step, context), false, context);
}

export function assign(step: Step, value: unknown, atomic: boolean, { patches }: MergeContext): unknown {
  if (patches && !Object.is(step.current, value)) patches.push(assignmentPatch(step, value, atomic));
  return value;
}

function mergeFields(target: Fields, step: Step, context: MergeContext): Fields {
  const update = step.update as Fields;
  // A cycle on one side ends when the other side does; only the same pair met again is endless.
  for (let above = step.parent; above; above = above.parent) {
    if (above.update === update && above.current === step.current)
      throw new DeepMergeCircularError('circular update', pathOf(step));
  }

  checkUpdate?.(update);
  let result = target;
  // Only string keys: listing symbols at each level would add two fifths to the time of a small update.
  for (const key of Object.keys(update)) {
    const current = Object.hasOwn(target, key) ? target[key] : ABSENT;
    const value = update[key];
    const field = createStep(current, value, step, key);
    const next = isObject(value) ? merge(field, context) : assign(field, value, false, context);
    if (Object.is(next, current)) continue;

    if (result === target) result = copyObject(target, key);
    if (next === ABSENT) (value as Marker).erase!(result, key, field, context);
    else if (current === ABSENT) defineField(result, key, next);
    else result[key] = next;
  }
  return result;
}

/** A plain update with nothing to merge into is stored as it is, unless markers would enter the state with it. */
function resolveMarkers(step: Step, { guards, resolved }: MergeContext): unknown {
  const update = step.update as object;
  if (!holdsMarker(update, guards)) return update;

  resolved ??= new Map();
  if (!resolved.has(update)) resolved.set(update, mergeFields({}, step, { guards, resolved }));
  return resolved.get(update);
}
