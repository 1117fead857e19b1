import { hasFields, isInstanceOverPlain, isObject, isPlain, kindOf, MARKER } from './classify';
import { checks } from './development';
import { DeepMergeCircularError } from './errors';
import { holdsMarker } from './holds-marker';
import { addSymbols, copyObject, defineField, type Fields } from './objects';
import { ABSENT, assignmentPatch, createStep, pathOf, type Marker, type MergeContext, type Step } from './step';

/** The next value at `step`: the current one if nothing changes, `ABSENT` if it is removed. */
export function merge(step: Step, context: MergeContext): unknown {
  const { current, update } = step;
  if (current === update && current) return current;

  const { guards } = context;
  const kind = kindOf(update, guards);
  if (kind === MARKER) return (update as Marker).apply(step, context);
  const isPartial = isPlain(kind);
  const target = kindOf(current, guards);
  if (
    (isPartial ? hasFields(target) : !step.parent && isInstanceOverPlain(update, kind, target)) ||
    context.strict?.(step, kind, target)
  )
    return mergeFields(current as Fields, target as object | null, step, context);

  checks?.assignment(step, kind, target);
  return assign(step, isPartial ? resolveMarkers(step, context) : update, !isPartial && isObject(update), context);
}

export function assign(step: Step, value: unknown, atomic: boolean, { patches }: MergeContext): unknown {
  if (patches && !Object.is(step.current, value)) patches.push(assignmentPatch(step, value, atomic));
  return value;
}

function mergeFields(target: Fields, prototype: object | null, step: Step, context: MergeContext): Fields {
  const update = step.update as Fields;
  // A cycle on one side ends when the other side does; only the same pair met again is endless.
  for (let above = step.parent; above; above = above.parent) {
    if (above.update === update && above.current === step.current)
      throw new DeepMergeCircularError('circular update', pathOf(step));
  }

  checks?.fields(update);
  const keys: (string | symbol)[] = Object.keys(update);
  // Listing symbols would add a third to the time of a small update. Where it has one field, the copy brings them.
  let extra = keys.length === 1 && !context.patches ? update : undefined;
  if (!extra) addSymbols(keys, update);

  let result = target;
  // By index, which is faster than an iterator.
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    const current = Object.hasOwn(target, key) ? target[key] : ABSENT;
    const value = update[key];
    const field = createStep(current, value, step, key);
    const next =
      isObject(value) && typeof key === 'string' ? merge(field, context) : assign(field, value, false, context);
    if (Object.is(next, current)) {
      if (extra) addSymbols(keys, update);
      extra = undefined;
      continue;
    }

    if (result === target) result = copyObject(target, prototype, key, extra);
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
  if (!resolved.has(update)) resolved.set(update, mergeFields({}, Object.prototype, step, { guards, resolved }));
  return resolved.get(update);
}
