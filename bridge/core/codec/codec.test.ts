import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { LIMITS } from '../limits';
import { ordered, SEED, value } from '../testing/values';
import { classNameOf } from '../values/kind';
import { Placeholder } from '../values/stand-ins';
import { decode, Decoder } from './decoder';
import { encode, Encoder, UserData } from './encoder';

const overTheWire = (item): any => decode(JSON.parse(JSON.stringify(encode(item))));

test.each([
  ['special numbers', [NaN, Infinity, -Infinity, -0, 2n ** 70n]],
  ['undefined, apart from an absent key', { here: undefined }],
  ['a Date and an invalid Date', [new Date(1), new Date(NaN)]],
  ['a RegExp', /a+/giu],
  ['a sparse array', Object.assign([], { 1: 'a', 5_000_000: 'b', length: 5_000_003 })],
  ['a lone surrogate', '\udc00'],
  ['a Map with object keys', new Map([[{ id: 1 }, new Set([[1]])]])],
  ['data that looks like tags', [['ref', 0], ['undefined'], { $type: 'date' }, [0]]],
  ['awkward keys', JSON.parse('{"a.b":1,"":2,"__proto__":{"x":3}}')],
  ['a registered symbol', Symbol.for('shared')],
])('keeps %s', (_, item) => {
  expect(ordered(overTheWire(item))).toStrictEqual(ordered(item));
});

test('keeps functions, instances, errors and built-ins recognizable', () => {
  class Money {
    amount = 3;
  }
  const [money, error, ...rest] = overTheWire([
    new Money(),
    new TypeError('no'),
    function save() {},
    new URL('https://example.com/'),
    Uint8Array.of(1, 2),
    new WeakMap(),
  ]);
  expect([classNameOf(money), money.amount, classNameOf(error), error.message]).toEqual([
    'Money',
    3,
    'TypeError',
    'no',
  ]);
  expect(rest).toStrictEqual([
    new Placeholder('function', 'save'),
    new Placeholder('url', 'URL', 'https://example.com/'),
    new Placeholder('binary', 'Uint8Array', '1,2', 2),
    new Placeholder('opaque', 'WeakMap'),
  ]);
});

test('knows objects from another realm', () => {
  const foreign = runInNewContext('({ map: new Map([[1, [new Date(5)]]]) })');
  expect(overTheWire(foreign)).toStrictEqual({ map: new Map([[1, [new Date(5)]]]) });
});

test('writes a shared object once, and keeps a cycle', () => {
  const ladder = Array.from({ length: 50 }).reduce((below) => ({ left: below, right: below }), {}) as any;
  ladder.self = ladder;
  expect(encode(ladder).length).toBeLessThan(200);
  const copy = overTheWire(ladder);
  expect([copy.self === copy, copy.left === copy.right]).toEqual([true, true]);
});

test('still keeps cycles and large shared branches after very many objects', () => {
  const ladder = Array.from({ length: 50 }).reduce((below) => ({ left: below, right: below }), {});
  const cycle: any = {};
  cycle.self = cycle;
  const [, ladderCopy, cycleCopy] = overTheWire([Array.from({ length: 120_000 }, () => ({})), ladder, cycle]);
  expect([ladderCopy.left === ladderCopy.right, cycleCopy.self === cycleCopy]).toEqual([true, true]);
});

test('runs no getter, toJSON or toStringTag, and survives a revoked Proxy', () => {
  const spy = vi.fn();
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  class Tagged {
    get [Symbol.toStringTag]() {
      return spy();
    }
  }
  const copy = overTheWire({
    get lazy() {
      return spy();
    },
    toJSON: spy,
    tagged: new Tagged(),
    proxy,
  });
  expect(spy).not.toHaveBeenCalled();
  expect([copy.lazy.kind, copy.proxy.name]).toEqual(['getter', 'revoked Proxy']);
});

test('marks what is past a limit', () => {
  const deep = Array.from({ length: 100_000 }).reduce((below) => [below], 0);
  const copy = overTheWire({
    deep,
    text: 'x'.repeat(LIMITS.stringLength + 1),
    bytes: new Uint8Array(1e7),
    long: Object.assign([], { length: 2 ** 31 }),
  });
  let bottom = copy.deep;
  while (Array.isArray(bottom)) [bottom] = bottom;
  expect(bottom).toMatchObject({ kind: 'truncated', name: 'deeper than 1000 levels' });
  expect(copy.text).toMatchObject({ kind: 'text', length: LIMITS.stringLength + 1 });
  expect(copy.bytes).toMatchObject({ kind: 'binary', length: 1e7 });
  expect(copy.long.kind).toBe('truncated');
});

test('any value survives being cut into slices of any size', () => {
  const property = fc.property(value, fc.integer({ min: 1, max: 60 }), (item, slice) => {
    const encoder = new Encoder(new UserData(item));
    const decoder = new Decoder();
    const values: unknown[] = [];
    do values.push(...decoder.write(JSON.parse(JSON.stringify(encoder.take(slice)))));
    while (!encoder.isDone);
    expect(values.map(ordered)).toStrictEqual([ordered(item)]);
  });
  fc.assert(property, { seed: SEED, numRuns: 500 });
});
