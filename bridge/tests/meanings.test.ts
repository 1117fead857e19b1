import { Temporal as ReferenceTemporal } from '@js-temporal/polyfill';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import dayjs from 'dayjs';
import { Decimal } from 'decimal.js';
import * as Immutable from 'immutable';
import { DateTime, Duration } from 'luxon';
import { Store } from 'mcrel/vanilla';
import moment from 'moment';
import { Temporal } from 'temporal-polyfill';
import { expect, test, vi } from 'vitest';
import { UserData } from '../core/codec/encoder';
import { Search } from '../inspector/queries/search';
import { TextMatcher } from '../inspector/queries/text-matcher';
import { readSession } from '../inspector/session/read-file';
import { writeSession } from '../inspector/session/write-file';
import { noPause } from '../inspector/testing/history';
import { pretty } from '../inspector/text/pretty';
import { pathText, preview } from '../inspector/text/preview';
import { stubWindow, wire } from './wire';

stubWindow();

const describeChanges = ({ changes }) =>
  changes.map(({ op, path, previous, value }) => `${op} ${pathText(path)}: ${preview(previous)} → ${preview(value)}`);

const day = (n) => `2026-03-0${n}`;
const VALUE_OBJECTS = [
  ['Decimal 19.9#', (n) => new Decimal(`19.9${n}`)],
  ['Big 19.9#', (n) => new Big(`19.9${n}`)],
  ['BigNumber 19.9#', (n) => new BigNumber(`19.9${n}`)],
  ['Dayjs 2026-03-0#T00:00:00.000', (n) => dayjs(day(n))],
  ['Moment 2026-03-0#T00:00:00.000+00:00', (n) => moment.utc(day(n))],
  ['Duration PT#S', (n) => moment.duration(n, 'seconds')],
  ['DateTime 2026-03-0#T00:00:00.000+01:00[Europe/Berlin]', (n) => DateTime.fromISO(day(n), { zone: 'Europe/Berlin' })],
  ['Duration PT#M', (n) => Duration.fromObject({ minutes: n })],
  ['Temporal.PlainDate 2026-03-0#', (n) => Temporal.PlainDate.from(day(n))],
  ['Temporal.Duration PT#H', (n) => ReferenceTemporal.Duration.from({ hours: n })],
  ['Date 2026-03-0#T00:00:00.000Z', (n) => new Date(day(n))],
  ['URL "https://example.com/#"', (n) => new URL(`https://example.com/${n}`)],
] as const;

test.each(VALUE_OBJECTS)('%s is shown by its meaning, and an equal one is no change', async (text, make) => {
  const values = [make(1), make(1), make(2)];
  const store = new Store<any>({ rows: [{ id: 1, value: values[0] }] });
  const line = wire(store);
  for (const value of values.slice(1)) store.setState({ rows: [{ id: 1, value }] });
  line.settle();
  const { store: imported } = await readSession(await writeSession(line.watched, noPause), 'file', noPause);
  for (const { log } of [line.watched, imported]) {
    expect([log!.at(1)!.changes, log!.at(1)!.details!.equal]).toEqual([[], 1]);
    const [{ path, previous, value }, ...others] = log!.at(2)!.changes;
    expect([pathText(path), others]).toEqual(['rows[0].value', []]);
    expect(preview(previous)).toContain(text.replace('#', '1'));
    expect(pretty(value, 9)).toContain(text.replace('#', '2'));
  }
  for (const seq of [0, 1]) {
    await line.request({ name: 'jump', seq });
    expect(store.getState().rows[0].value).toBe(values[seq]);
  }
});

test('the search reads a value object by its meaning, and not its insides', () => {
  const line = wire(new Store({ price: new Decimal('19.99') }));
  line.settle();
  const count = (query) => {
    const search = new Search(line.watched.log!.head, new TextMatcher(query));
    search.advance(100);
    return search.count;
  };
  expect([count('19.99'), count('9900000')]).toEqual([1, 0]);
});

test('no getter, toJSON or override of the app is called, also in a subclass or a look-alike', () => {
  const called = vi.fn<() => string>(() => 'secret');
  class Price extends BigNumber {}
  Object.assign(Price.prototype, { toString: called, toJSON: called });
  class Fake {}
  Object.defineProperties(Fake.prototype, {
    [Symbol.toStringTag]: { value: 'File' },
    name: { get: called },
    size: { get: called },
    _isBigNumber: { get: called },
  });
  const line = wire(new Store({ price: new Price(5), fake: new Fake() }));
  line.settle();
  expect([preview(line.watched.log!.head), called.mock.calls]).toEqual(['{price: BigNumber 5, fake: Fake {}}', []]);
});

class Money {
  readonly #cents: number;
  constructor(
    cents,
    readonly note = '',
  ) {
    this.#cents = cents;
  }
  format() {
    if (this.#cents < 0) throw new RangeError('negative');
    return `€${this.#cents / 100}`;
  }
}
const describeMoney = (value) => (value instanceof Money ? value.format() : undefined);

test('an app describes its own classes, and a change that the description hides is still listed', () => {
  const store = new Store({ total: new Money(100) });
  const line = wire(store, { describe: describeMoney });
  for (const total of [new Money(100), new Money(250), new Money(250, 'gift'), new Money(-1)])
    store.setState({ total });
  line.settle();
  expect([1, 2, 3, 4].map((seq) => describeChanges(line.watched.log!.at(seq)))).toEqual([
    [],
    ['replace total: Money €1 → Money €2.5'],
    ['replace total: Money €2.5 → Money €2.5'],
    ['replace total: Money €2.5 → Money (describe threw RangeError)'],
  ]);
});

test('an instance whose contents are all private is not taken for equal', () => {
  class Handle {
    readonly #id = Symbol();
    read() {
      return this.#id;
    }
  }
  const store = new Store({ handle: new Handle() });
  const line = wire(store);
  store.setState({ handle: new Handle() });
  line.settle();
  expect(line.watched.log!.at(1)!.changes).toHaveLength(1);
});

test('a description never repeats what is redacted', () => {
  const form = new FormData();
  form.set('pin', '4711');
  const state = { total: new Money(1, 'SECRET-NOTE'), form, headers: new Headers({ authorization: 'Bearer SECRET' }) };
  const line = wire(new Store(state), { redact: ['total.note', 'form.pin'], describe: (value) => value.note });
  line.settle();
  expect(line.posted.join()).not.toMatch(/SECRET|4711/);
  expect(line.posted.join()).toContain('authorization: (hidden)');
});

function immutableLine(options = {}) {
  const User = Immutable.Record({ name: '', token: '' });
  const todos = Array.from({ length: 100 }, (_, id) => ({ id, done: false }));
  const data = Immutable.fromJS({ todos }).merge({ user: User({ token: 'SECRET-1' }), tags: Immutable.Set(['a']) });
  const store = new Store<any>({ data });
  const change = (update) => store.setState((state) => ({ data: update(state.data) }));
  return { store, change, line: wire(store, options) };
}

test.each([{}, { redact: ['data.user.token'] }])(
  'Immutable.js collections read as plain ones, with %o',
  async (options) => {
    const { store, change, line } = immutableLine(options);
    const first = store.getState().data;
    change((data) => data.setIn(['todos', 1, 'done'], true));
    change((data) => data.update('todos', (todos) => todos.delete(0)).update('tags', (tags) => tags.add('b')));
    change((data) => data.setIn(['user', 'token'], 'SECRET-2'));
    line.settle();
    const log = line.watched.log!;
    expect([1, 2].map((seq) => describeChanges(log.at(seq)))).toEqual([
      ['replace data.todos[1].done: false → true'],
      ['add data.tags["b"]: undefined → "b"', 'remove data.todos[0]: Immutable.Map {done: false, id: 0} → undefined'],
    ]);
    expect(pathText(log.at(3)!.changes[0].path)).toBe('data.user.token');
    expect(preview((log.head as any).data.todos, 1, 1)).toMatch(/^Immutable\.List \[/);
    expect(line.posted.join().includes('SECRET')).toBe(!('redact' in options));
    await line.request({ name: 'jump', seq: 0 });
    expect(store.getState().data).toBe(first);
  },
);

test('an Immutable.js state is edited and loaded as one, and never replayed over later changes', async () => {
  const { store, change, line } = immutableLine();
  const first = store.getState().data;
  change((data) => data.setIn(['todos', 1, 'done'], true));
  line.settle();
  const place = { seq: 1, address: ['data', 'todos', { pierce: 2 }, 'done'] };
  await line.request({ name: 'edit', place, edit: { op: 'replace', value: true } });
  const edited = first.setIn(['todos', 1, 'done'], true).setIn(['todos', 2, 'done'], true);
  expect(Immutable.is(store.getState().data, edited)).toBe(true);
  await expect(line.request({ name: 'replay', seq: 1 })).rejects.toThrow('Conflict at data');
  change((data) =>
    data
      .update('todos', (todos) => todos.take(1))
      .setIn(['user', 'name'], 'x')
      .set('tags', Immutable.Set()),
  );
  const state = new UserData(line.watched.log!.stateAt(0));
  expect(await line.request({ name: 'load', state, label: 'Load', isTrial: false })).toEqual([]);
  expect(store.getState().data.toJS()).toEqual(first.toJS());
  expect(Immutable.is(store.getState().data, first)).toBe(true);
});

test('a value object still reaches the revive hook with its fields', async () => {
  const store = new Store({ price: new Decimal('19.99') });
  const revive = (className, { s, e, d }) =>
    className === 'Decimal' ? Object.assign(new Decimal(0), { s, e, d }) : undefined;
  const line = wire(store, { revive });
  store.setState({ price: new Decimal(1) });
  line.settle();
  await line.request({
    name: 'load',
    state: new UserData(line.watched.log!.stateAt(0)),
    label: 'Load',
    isTrial: false,
  });
  expect(store.getState().price.plus(1).toString()).toBe('20.99');
});
