import { runInNewContext } from 'node:vm';
import { describe, expect, it, vi } from 'vitest';
import { expectUpdate } from '../testing/expect-update';
import { deepMerge, DeepMergeCircularError, pierce, PierceWrongTargetError, remove, replace } from '../vanilla';

class Point {
  constructor(
    public x: number,
    public y: number,
  ) {}
}

describe('merging', () => {
  it('copies only the touched path', () => {
    const state = { a: { b: { c: 1, d: 2 }, e: {} }, f: [] };
    const { next, patches } = expectUpdate(state, { a: { b: { c: 3 } } }, { a: { b: { c: 3, d: 2 }, e: {} }, f: [] });
    expect(next.a.e).toBe(state.a.e);
    expect(next.f).toBe(state.f);
    expect(patches).toStrictEqual([{ op: 'replace', path: ['a', 'b', 'c'], value: 3, previous: 1 }]);
  });

  it('returns the same state when nothing changes', () => {
    const state = { a: { b: NaN }, rows: [1] };
    const { next, patches } = expectUpdate(state, { a: { b: NaN }, rows: pierce(0, 1), gone: remove() }, state);
    expect(next).toBe(state);
    expect(patches).toEqual([]);
  });

  it.each([['text'], [null], [undefined], [0]])('puts %s in place of an object', (value) => {
    const { patches } = expectUpdate({ a: { b: 1 } }, { a: value }, { a: value });
    expect(patches).toStrictEqual([{ op: 'replace', path: ['a'], value, previous: { b: 1 } }]);
  });

  it('tells an absent key from an undefined one', () => {
    expect(expectUpdate({}, { a: undefined }, { a: undefined }).patches[0].op).toBe('add');
  });

  it.each([
    ['Array', () => [1]],
    ['Map', () => new Map([[1, 2]])],
    ['Set', () => new Set([1])],
    ['WeakMap', () => new WeakMap()],
    ['Date', () => new Date(0)],
    ['RegExp', () => /a/],
    ['Promise', () => Promise.resolve()],
    ['URL', () => new URL('https://example.com')],
    ['typed array', () => new Uint8Array(1)],
  ])('assigns a %s whole, and never merges into one', (_, create) => {
    const value = create();
    const { next, patches } = expectUpdate({ a: { b: 1 } }, { a: value }, { a: value });
    expect(next.a).toBe(value);
    expect(patches[0].atomic).toBe(true);
    expect(deepMerge<any, any>({ a: create() }, { a: value }).a).toBe(value);
    expectUpdate({ a: value }, { a: { b: 1 } }, { a: { b: 1 } });
  });

  it.each([[new Error('new')], [new Point(1, 2)], [() => 1]])('assigns the instance %s whole', (value) => {
    expect(deepMerge<any, any>({ a: { b: 1 } }, { a: value }).a).toBe(value);
  });

  it('assigns what a guard accepts whole, and calls guards with objects only', () => {
    const guard = vi.fn((value) => 'whole' in value);
    const state = { a: { whole: 1, b: 1 }, c: null, d: 1 };
    const update = { a: { whole: 2 }, c: 'text', d: null };
    expect(expectUpdate(state, update, update, [guard]).patches[0].atomic).toBe(true);
    expect(guard.mock.calls.every(([value]) => value && typeof value === 'object')).toBe(true);
  });

  it('keeps the prototype of a target', () => {
    expectUpdate({ p: new Point(1, 2) }, { p: { x: 3 } }, { p: new Point(3, 2) });
    expect(Object.getPrototypeOf(deepMerge(Object.create(null), { a: 1 }))).toBe(null);
    const error = deepMerge(Object.assign(new RangeError('kept'), { retries: 0 }), { retries: 1 });
    expect(error).toBeInstanceOf(RangeError);
    expect([error.message, error.retries]).toEqual(['kept', 1]);
  });

  it.each([['key'], ['']])('keeps the order of a large Record with keys like "%s1"', (prefix) => {
    const record = Object.fromEntries(Array.from({ length: 500 }, (_, i) => [prefix + i, i]));
    expectUpdate(record, { [prefix + 7]: -1 }, { ...record, [prefix + 7]: -1 });
  });

  it.each([[0], [500]])('assigns the value of a symbol key whole, among %i others', (length) => {
    const [key, added] = [Symbol('key'), Symbol('added')];
    const state = {
      ...Object.fromEntries(Array.from({ length }, (_, i) => [`key${i}`, i])),
      a: 1,
      b: 1,
      [key]: { x: 1 },
    };
    for (const fields of [{}, { a: 1 }, { a: 2 }, { a: 2, b: 2 }]) {
      const update = { ...fields, [key]: { y: 1 }, [added]: 1 };
      expectUpdate(state, update, { ...state, ...update });
    }
    expect(deepMerge<any, any>(state, { a: 1, [key]: state[key] })).toBe(state);
    expectUpdate(
      { p: new Point(1, 2) },
      { p: { x: 3, [key]: 1 } },
      { p: Object.assign(new Point(3, 2), { [key]: 1 }) },
    );
  });

  it('merges the fields of an instance that is given for a whole plain state', () => {
    expectUpdate({ x: 0, y: 0, z: 0 }, new Point(1, 2), { x: 1, y: 2, z: 0 });
    const point = new Point(1, 2);
    expect(deepMerge<any, any>(new Point(0, 0), point)).toBe(point);
    expect(deepMerge<any, any>({ z: 0 }, point, [(value) => value instanceof Point])).toBe(point);
    expect(deepMerge<any, any>({ z: 0 }, new Error('whole'))).toBeInstanceOf(Error);
  });

  it('takes data with a $$typeof key as data', () => {
    expectUpdate({ a: { $$typeof: 'text', b: 1 } }, { a: { $$typeof: 'other' } }, { a: { $$typeof: 'other', b: 1 } });
  });

  it.each([[0], [500]])('carries a symbol key of the state along, among %i others', (length) => {
    const key = Symbol('key');
    const state = { ...Object.fromEntries(Array.from({ length }, (_, i) => [`key${i}`, i])), [key]: 1, n: 1 };
    expectUpdate(state, { n: 2 }, { ...state, n: 2 });
  });

  it.each([[0], [500]])('treats __proto__ as an ordinary key among %i others', (length) => {
    const state = Object.fromEntries(Array.from({ length }, (_, i) => [`key${i}`, i]));
    const once = deepMerge(state, JSON.parse('{"__proto__":{"a":1},"constructor":{"prototype":{"a":1}}}'));
    const twice = deepMerge(once, JSON.parse('{"__proto__":{"b":2}}'));
    expect(Object.getPrototypeOf(twice)).toBe(Object.prototype);
    expect(Object.getOwnPropertyDescriptor(twice, '__proto__')?.value).toEqual({ a: 1, b: 2 });
    expect('a' in {}).toBe(false);
  });

  it('counts objects from another realm as what they are', () => {
    const state = runInNewContext('({ a: { b: 1, c: 1 }, rows: [1], map: new Map([[1, 1]]), date: {} })');
    const update = runInNewContext('({ a: { b: 2 }, date: new Date(0) })');
    const next = deepMerge(state, Object.assign(update, { rows: pierce(0, 2), map: pierce(1, 2) }));
    expect([next.a.b, next.a.c, next.rows[0], next.map.get(1)]).toEqual([2, 1, 2, 2]);
    expect(next.date).toBe(update.date);
  });
});

describe('a plain object with nothing to merge into', () => {
  it('is stored as it is, in one patch', () => {
    const user = { name: { first: 'Ada' } };
    const { next, patches } = expectUpdate({}, { user }, { user });
    expect(next.user).toBe(user);
    expect(patches).toStrictEqual([{ op: 'add', path: ['user'], value: user, previous: undefined }]);
  });

  it('has its markers resolved, and keeps the branches that hold none', () => {
    const kept = {};
    const update = { a: { b: { c: replace(1), d: remove() }, kept } };
    const { next, patches } = expectUpdate({ a: null }, update, { a: { b: { c: 1 }, kept } });
    expect(next.a.kept).toBe(kept);
    expect(patches).toHaveLength(1);
    expect(() => deepMerge<any, any>({}, { a: { b: pierce(0, 1) } })).toThrow(PierceWrongTargetError);
  });

  it('is not disturbed by getters, revoked proxies or objects that refuse inspection', () => {
    const get = vi.fn();
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const refuse = () => {
      throw new Error('SecurityError');
    };
    const foreignWindow = new Proxy(Object.create(null), { get: refuse, has: refuse });
    const value = Object.defineProperty({ proxy, foreignWindow }, 'lazy', { get, enumerable: true });
    const next = deepMerge<any, any>({}, { value, proxy, foreignWindow });
    expect(next.value === value && next.proxy === proxy && next.foreignWindow === foreignWindow).toBe(true);
    expect(get).not.toHaveBeenCalled();
    expect(deepMerge<any, any>(next, { proxy: { a: 1 } }).proxy).toEqual({ a: 1 });
  });

  it('is not searched inside atomics', () => {
    const value = { rows: [{ a: remove() }] };
    expect(deepMerge<any, any>({}, { value }).value).toBe(value);
  });

  it('may be very deep, or share references many times over', () => {
    const nest = (depth: number, leaf: object) => Array.from({ length: depth }).reduce((a) => ({ a, b: a }), leaf);
    const value = nest(50_000, {});
    expect(deepMerge<any, any>({}, { value }).value === value).toBe(true);

    let resolved = deepMerge<any, any>({}, nest(60, { leaf: replace(1) }));
    while (resolved.b) resolved = resolved.b;
    expect(resolved).toEqual({ leaf: 1 });
  });
});

describe('cycles', () => {
  const cycle = (fields: object) => {
    const value: any = { ...fields };
    return (value.self = value);
  };

  it('allows those whose merge ends', () => {
    const a = cycle({ n: 1 });
    expect(deepMerge<any, any>({}, { a }).a).toBe(a);
    expect(deepMerge({ a }, { a }).a).toBe(a);
    expect(deepMerge<any, any>({ self: { n: 0 } }, a).self.self).toBe(a);
    expect(deepMerge(a, { self: { n: 2 } }).self.n).toBe(2);
  });

  it('names the path of a merge that would not', () => {
    const merge = () => deepMerge({ a: cycle({ n: 1 }) }, { a: cycle({ n: 2 }) });
    expect(merge).toThrow(DeepMergeCircularError);
    expect(merge).toThrow('at state.a.self');
    expect(() => deepMerge<any, any>({}, { a: cycle({ n: replace(1) }) })).toThrow(DeepMergeCircularError);
  });
});
