import { afterEach, describe, expect, it, vi } from 'vitest';
import { expectUpdate } from '../testing/expect-update';
import {
  append,
  createStrictStore,
  MergeWrongTargetError,
  pierce,
  pierceWhere,
  PierceWrongTargetError,
  remove,
  replace,
  setField,
  Store,
  StrictStore,
  within,
  withinDefined,
} from '../vanilla';

afterEach(() => void vi.restoreAllMocks());
const watchWarnings = () => vi.spyOn(console, 'warn').mockImplementation(() => {}).mock.calls;

describe('within', () => {
  it('merges into what is there', () => {
    expectUpdate({ me: { a: 1, b: 1 } }, { me: within({ a: 2 }) }, { me: { a: 2, b: 1 } });
    expectUpdate({ kind: 'x', a: 1 }, within({ a: 2 }, { kind: 'x' }), { kind: 'x', a: 2 });
  });

  it.each([[{}], [{ me: null }], [{ me: 'text' }], [{ me: [1] }], [{ me: new Date(0) }]])(
    'throws with the path at %o',
    (inner) => {
      const state = { rows: [inner] };
      const store = new StrictStore<any>(state);
      const update = () => store.setState({ added: 1, rows: pierce(0, { me: within({ a: 1 }) }) });
      expect(update).toThrow(new MergeWrongTargetError('found no object to merge into', ['rows', { pierce: 0 }, 'me']));
      expect(store.getState()).toBe(state);
    },
  );

  it('throws at another member of a union', () => {
    const store = new StrictStore<any>({ r: { status: 'err' } });
    expect(() => store.setState({ r: within({ data: 1 }, { status: 'ok' }) })).toThrow(
      'found another status than within() asks for at state.r',
    );
  });

  it('has a form that leaves out undefined, and one that sets a field whole', () => {
    expectUpdate({ f: { a: 1, b: 1 } }, { f: withinDefined({ a: undefined, b: null }) }, { f: { a: 1, b: null } });
    expectUpdate({ f: { a: { x: 1 }, b: 1 } }, { f: setField<any, 'a'>('a', { y: 1 }) }, { f: { a: { y: 1 }, b: 1 } });
  });
});

describe('append and pierceWhere', () => {
  const rows = [1, 2, 3].map((id) => ({ id, done: id !== 2 }));

  it('append adds a patch for each item', () => {
    const { patches } = expectUpdate({ a: [1] }, { a: append([2], undefined) }, { a: [1, [2], undefined] });
    expect(patches.map(({ op, path }) => [op, path[1]])).toEqual([
      ['add', { pierce: 1 }],
      ['add', { pierce: 2 }],
    ]);
    expect(expectUpdate(rows, append(), rows).next).toBe(rows);
    expect(() => new Store<any>({}).setState({ a: append(1) })).toThrow(PierceWrongTargetError);
  });

  it('pierceWhere updates each match, and keeps the others', () => {
    const { next } = expectUpdate(
      rows,
      pierceWhere(({ id }: any) => id === 2, { done: true }),
      rows.with(1, { id: 2, done: true }),
    );
    expect(next[0]).toBe(rows[0]);
    expectUpdate(
      rows,
      pierceWhere(({ done }: any) => done, remove()),
      [rows[1]],
    );
    expectUpdate(
      new Map([
        ['a', 1],
        ['b', 2],
      ]),
      pierceWhere((value) => value === 2, 5),
      new Map([
        ['a', 1],
        ['b', 5],
      ]),
    );
    expect(
      expectUpdate(
        rows,
        pierceWhere(() => false, remove()),
        rows,
      ).next,
    ).toBe(rows);
  });
});

describe('a strict store', () => {
  class Dto {
    name = { first: 'B' };
  }
  class Model {
    name = { first: 'B' };
    greet() {}
  }
  const user = { name: { first: 'A', last: 'A' }, age: 1 };

  it('is a store, on which an updater that returns nothing changes nothing', () => {
    const store = new StrictStore({ user });
    const before = store.getState();
    const heard = vi.fn();
    store.subscribe(heard);
    expect(store.setState(() => {})).toBe(before);
    expect(heard).not.toHaveBeenCalled();
    expect(store).toBeInstanceOf(Store);
  });

  it('merges an instance that is only data, at any depth', () => {
    expect(new StrictStore({ user }).setState({ user: new Dto() })).toEqual({
      user: { name: { first: 'B', last: 'A' }, age: 1 },
    });
  });

  it('assigns an instance with methods whole, unless that would drop a field', () => {
    const model = new Model();
    expect(new StrictStore({ user: { name: { first: 'A' } } }).setState({ user: model }).user).toBe(model);
    expect(() => new StrictStore<any>({ user }).setState({ user: model })).toThrow(
      'an instance would drop age; spread it, or write replace(instance) at state.user',
    );
  });

  it('refuses part of a platform object, or of a guarded one', () => {
    const store = createStrictStore<any>({ res: new Response(), dto: new Dto(), list: [] })([
      (value) => value instanceof Dto,
    ]);
    expect(() => store.setState({ res: { status: 1 } })).toThrow('write replace(whole) at state.res');
    expect(() => store.setState({ dto: { name: {} } })).toThrow(MergeWrongTargetError);
    expect(store.setState({ res: replace({}), list: { a: 1 } })).toMatchObject({ res: {}, list: { a: 1 } });
  });
});

describe('in development, a store warns', () => {
  it('once for each class whose instance drops fields', () => {
    class Dto {
      name = 'B';
    }
    const warnings = watchWarnings();
    new Store({ user: { name: 'A' } }).setState({ user: new Dto() });
    new Store<any>({ user: { age: 1 } }).setState({ user: replace(new Dto()) });
    expect(warnings).toEqual([]);
    for (const age of [1, 2]) new Store({ user: { name: 'A', age } }).setState({ user: new Dto() });
    expect(warnings).toEqual([[expect.stringContaining('state.user, and dropped age')]]);
  });

  it('once of an updater that returns nothing for an object', () => {
    const warnings = watchWarnings();
    new Store<any>(1).setState(() => {});
    expect(warnings).toEqual([]);
    const store = new Store<any>({});
    for (const state of [{ a: 1 }, { a: 2 }]) {
      store.replaceState(state);
      expect(store.setState(() => {})).toBe(undefined);
    }
    expect(warnings).toEqual([[expect.stringContaining('an updater returned nothing')]]);
  });

  it('of a marker under a symbol key', () => {
    const warnings = watchWarnings();
    new Store<any>({}).setState({ [Symbol('key')]: remove() });
    expect(warnings).toEqual([[expect.stringContaining('Symbol(key) is assigned whole')]]);
  });
});
