// A slow, obvious reading of the documented update rules. It shares no code with the store.

/** An update as data, so that the model need not look inside the store's markers. */
export type Plan =
  | { kind: 'value' | 'replace'; value: unknown }
  | { kind: 'remove' }
  | { kind: 'fields'; entries: [PropertyKey, Plan][] }
  | { kind: 'pierce'; entries: [[unknown, Plan]] }
  | { kind: 'pierceMany'; entries: [unknown, Plan][] };

export type Guard = (value: object) => boolean;

export class Account {}
export class Money {}

const NOTHING = Symbol('nothing');

const hasPrototype = (value: unknown, ...prototypes: unknown[]) =>
  typeof value === 'object' && value !== null && prototypes.includes(Object.getPrototypeOf(value));

export const hasFields = (value: unknown): value is object =>
  hasPrototype(value, Object.prototype, null, Account.prototype, Money.prototype);

export const fieldsOf = (object: any): [PropertyKey, unknown][] =>
  Reflect.ownKeys(object).map((key) => [key, object[key]]);

export const objectFrom = (entries: Iterable<readonly [PropertyKey, unknown]>, prototype: object | null): object =>
  Object.setPrototypeOf(Object.fromEntries(entries), prototype);

/** If `errors` names any, the update must fail with one of them, and `state` means nothing. */
export function runModel(start: unknown, rootPlan: Plan, guards: Guard[]): { state: unknown; errors: string[] } {
  const errors: string[] = [];
  const isMergeable = (value: unknown): value is object => hasFields(value) && !guards.some((guard) => guard(value));

  function apply(current: unknown, plan: Plan): unknown {
    switch (plan.kind) {
      case 'remove':
        return NOTHING;
      case 'replace':
        return plan.value;
      case 'value': {
        const { value } = plan;
        if (!hasPrototype(value, Object.prototype, null) || !isMergeable(value) || !isMergeable(current)) return value;
        return applyFields(
          current,
          fieldsOf(value).map(([key, child]) => [key, { kind: 'value', value: child }]),
        );
      }
      case 'fields':
        return applyFields(isMergeable(current) ? current : {}, plan.entries);
      default:
        if (Array.isArray(current)) return applyElements(current, plan.entries);
        if (current instanceof Map) return applyEntries(current, plan.entries, true);
        errors.push('PierceWrongTargetError');
        return current;
    }
  }

  function applyFields(object: object, entries: [PropertyKey, Plan][]): object {
    const before = new Map(fieldsOf(object));
    const plans = entries.map(([key, plan]): [PropertyKey, Plan] =>
      typeof key === 'symbol' && plan.kind === 'value' ? [key, { ...plan, kind: 'replace' }] : [key, plan],
    );
    const after = applyEntries(before, plans, false);
    return after === before ? object : objectFrom(after, Object.getPrototypeOf(object));
  }

  function applyEntries<K>(map: Map<K, unknown>, entries: [K, Plan][], mustExist: boolean): Map<K, unknown> {
    for (const [key, plan] of entries) {
      if (mustExist && !map.has(key) && plan.kind !== 'replace') errors.push('PierceWrongKeyError');
      const current = map.has(key) ? map.get(key) : NOTHING;
      const next = apply(current, plan);
      if (Object.is(next, current)) continue;
      map = new Map(map);
      if (next === NOTHING) map.delete(key);
      else map.set(key, next);
    }
    return map;
  }

  function applyElements(array: unknown[], entries: [unknown, Plan][]): unknown[] {
    const removed = new Set<number>();
    for (const [key, plan] of entries) {
      const index = [...array.keys()].find((candidate) => candidate === key);
      if (index === undefined) errors.push('PierceWrongKeyError');
      else if (plan.kind === 'remove') removed.add(index);
      else {
        const next = apply(array[index], plan);
        if (!Object.is(next, array[index])) array = array.with(index, next);
      }
    }
    return removed.size ? array.filter((_, index) => !removed.has(index)) : array;
  }

  return { state: apply(start, rootPlan), errors };
}
