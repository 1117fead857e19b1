import type { FieldValue, WithinArgument } from '../types/arguments';
import type { Field, Within } from '../types/markers';
import type { Defined, MemberPattern, Update } from '../types/subset';
import { hasFields, kindOf, MARKER } from './classify';
import { MergeWrongTargetError } from './errors';
import { merge } from './merge';
import { keysOf, type Fields } from './objects';
import { replace } from './replace';
import { pathOf, type Marker, type MergeContext, type Step } from './step';

/**
 * Merges into an object that may be absent, and throws if it is. For one member of a union, `member` gives the values
 * that tell it apart, as in `within({ radius: 2 }, { kind: 'circle' })`.
 */
export function within<const U extends Update<T, A>, const M extends MemberPattern<T> = never, T = unknown, A = never>(
  update: WithinArgument<U, T, A>,
  member?: M,
): Within<U, NoInfer<M>, T, A>;
export function within(update: unknown, member: object = {}): Within<unknown, unknown> | Marker {
  const apply = (step: Step, context: MergeContext): unknown => {
    const current = step.current as Fields;
    if (!hasFields(kindOf(current, context.guards)))
      throw new MergeWrongTargetError('found no object to merge into', pathOf(step));
    for (const key of keysOf(member)) {
      if (!Object.is(current[key], (member as Fields)[key]))
        throw new MergeWrongTargetError(`found another ${String(key)} than within() asks for`, pathOf(step));
    }
    return merge({ ...step, update }, context);
  };
  return { $$typeof: MARKER, apply };
}

/** Like `within`, but leaves out the fields that hold `undefined`, as those of a `Partial` may. */
export function withinDefined<U extends object>(partial: U): Within<Defined<NoInfer<U>>>;
export function withinDefined(partial: object): Within<unknown, unknown> {
  const entries = keysOf(partial).map((key) => [key, (partial as Fields)[key]] as const);
  return within(Object.fromEntries(entries.filter(([, value]) => value !== undefined)));
}

/** Sets the field that a variable names, and checks the value against that field. */
export function setField<T, K extends keyof T>(key: K, value: NoInfer<FieldValue<T, K>>): Field<T>;
export function setField(key: PropertyKey, value: unknown): Field<unknown> | Within<unknown, unknown> {
  return within({ [key]: typeof key === 'symbol' ? value : replace(value) });
}
