import fc from 'fast-check';
import { pierce, pierceMany, remove, replace } from '../vanilla';
import { Account, fieldsOf, hasFields, Money, objectFrom, type Guard, type Plan } from './model';

// The pools are small, so that updates often meet an existing key or an equal value.
const FIELD_KEYS = ['a', 'b', 'c', '', 'a.b', '0', '7', '-1', '01', '4294967295', 'length', 'pierce'];
const INHERITED_KEYS = ['__proto__', 'constructor', 'toString', 'hasOwnProperty'];
const fieldKey = fc.constantFrom<PropertyKey>(...FIELD_KEYS, ...INHERITED_KEYS, Symbol('x'), Symbol('y'));
const mapKey = fc.constantFrom<unknown>('a', '1', 1, 0, NaN, undefined, null, '__proto__', { id: 1 }, Symbol('key'));
const badIndex = fc.constantFrom<unknown>(-1, 0.5, 1_000, NaN, '0', 'length');

const leaf = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom<unknown>(0, -0, 1, NaN, '', 'text', true, false, null, undefined, 1n) },
  fc.constantFrom<unknown>(new Date(0), /x/, new Set([1]), new Uint8Array(1), new URL('about:blank'), () => {}),
);

export const guardLists = fc.constantFrom<Guard[]>(
  [],
  [(value) => value instanceof Money, (value) => Object.hasOwn(value, 'sealed')],
);

/** Large enough for the engine, and so the store, to treat it as a dictionary. */
const wideRecord = fc
  .constantFrom('id', '')
  .map((prefix) => Object.fromEntries(Array.from({ length: 140 }, (_, index) => [prefix + index, index])));

function objects(child: fc.Arbitrary<unknown>, minLength = 0) {
  const prototype = fc.constantFrom(Object.prototype, Object.prototype, null, Account.prototype, Money.prototype);
  return fc
    .tuple(fc.array(fc.tuple(fieldKey, child), { minLength, maxLength: 5 }), prototype)
    .map(([entries, chosen]) => objectFrom(entries, chosen));
}

function values(depth: number): fc.Arbitrary<unknown> {
  if (depth === 0) return leaf;
  const child = values(depth - 1);
  return fc.oneof(
    { weight: 6, arbitrary: leaf },
    { weight: 10, arbitrary: objects(child) },
    { weight: 6, arbitrary: fc.array(child, { maxLength: 4 }) },
    { weight: 6, arbitrary: fc.array(fc.tuple(mapKey, child), { maxLength: 4 }).map((entries) => new Map(entries)) },
    child.map((a) => ({ sealed: true, a })),
    fc.tuple(wideRecord, objects(leaf)).map(([wide, awkward]) => ({ ...wide, ...awkward })),
  );
}

export const states = objects(values(3), 2).map((state) => ({ ...state }));
const newValue = values(2);

function fieldsPlan(current: unknown, depth: number): fc.Arbitrary<Plan> {
  const fields = new Map(hasFields(current) ? fieldsOf(current) : []);
  const entry = keysAmong([...fields.keys()], fieldKey, 3)
    // An update with `sealed` would itself be guarded. Symbol keys come only inside values, which hold no markers.
    .filter((key) => key !== 'sealed' && typeof key !== 'symbol')
    .chain((key) => fc.tuple(fc.constant(key), plans(fields.get(key), depth - 1)));
  return (
    fc
      .array(entry, { maxLength: 4 })
      // Through an object, to get its key order and no duplicates.
      .map((entries) => ({ kind: 'fields', entries: fieldsOf(Object.fromEntries(entries)) }) as Plan)
  );
}

function piercePlan(current: unknown, depth: number): fc.Arbitrary<Plan> {
  const elements = new Map<unknown, unknown>(isCollection(current) ? current.entries() : []);
  const keys = Array.isArray(current)
    ? keysAmong([...elements.keys()], badIndex, 30)
    : keysAmong([...elements.keys()], mapKey, 6);
  const entry = keys.chain((key) => fc.tuple(fc.constant(key), plans(elements.get(key), depth - 1)));
  return fc.oneof(
    entry.map((only): Plan => ({ kind: 'pierce', entries: [only] })),
    fc.array(entry, { maxLength: 4 }).map((entries): Plan => ({ kind: 'pierceMany', entries })),
  );
}

const isCollection = (value: unknown) => Array.isArray(value) || value instanceof Map;

const keysAmong = <K>(existing: K[], other: fc.Arbitrary<K>, weight: number) =>
  existing.length ? fc.oneof({ weight, arbitrary: fc.constantFrom(...existing) }, other) : other;

/** Mostly follows the shape of `current`, and now and then strays from it. */
function plans(current: unknown, depth: number): fc.Arbitrary<Plan> {
  const value = fc.oneof({ weight: 4, arbitrary: newValue }, fc.constant(current));
  const endings = fc.oneof(
    value.map((chosen): Plan => ({ kind: 'value', value: chosen })),
    value.map((chosen): Plan => ({ kind: 'replace', value: chosen })),
    fc.constant<Plan>({ kind: 'remove' }),
  );
  if (depth === 0) return endings;
  return fc.oneof(
    { weight: 40, arbitrary: endings },
    { weight: hasFields(current) ? 120 : 6, arbitrary: fieldsPlan(current, depth) },
    { weight: isCollection(current) ? 120 : 1, arbitrary: piercePlan(current, depth) },
  );
}

export const plansFor = (state: unknown) => fieldsPlan(state, 4);

export function toUpdate(plan: Plan): any {
  switch (plan.kind) {
    case 'value':
      return plan.value;
    case 'replace':
      return replace(plan.value);
    case 'remove':
      return remove();
    case 'fields':
      return Object.fromEntries(plan.entries.map(([key, child]) => [key, toUpdate(child)]));
    case 'pierce':
      return pierce(plan.entries[0][0], toUpdate(plan.entries[0][1]));
    case 'pierceMany':
      return pierceMany(plan.entries.map(([key, child]) => [key, toUpdate(child)]));
  }
}
