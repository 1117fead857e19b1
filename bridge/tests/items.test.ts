import fc from 'fast-check';
import { pierce, remove, Store } from 'mcrel/vanilla';
import { describe, expect, test } from 'vitest';
import { replay, revert } from '../app/commands/rework';
import { PAUSE_KEY } from '../core/protocol/pause';
import { SEED } from '../core/testing/values';
import { ABSENT } from '../core/values/children';
import { Bookmark } from '../inspector/queries/bookmark';
import { EntryFilter } from '../inspector/queries/entry-filter';
import { finalChanges } from '../inspector/queries/final-changes';
import { ValueHistory } from '../inspector/queries/value-history';
import { Marks } from '../inspector/tree/marks';
import { stubWindow, wire } from './wire';

stubWindow();

const index = fc.nat(7);
const operation = fc.oneof(
  { weight: 4, arbitrary: fc.record({ type: fc.constantFrom('pierce', 'map', 'serverEdit'), index }) },
  fc.record({ type: fc.constantFrom('sort', 'filter', 'insert', 'delete', 'shiftingBatch'), index }),
  fc.record({ type: fc.constantFrom('refetch', 'refetch', 'sort', 'unload'), index }),
);

/** Runs the operations on a connected store. A row's `name` is what the naive scan knows it by. */
function play(key, operations, options = {}) {
  let made = 0;
  let notes = 0;
  const makeRow = () => ({
    name: `row${++made}`,
    ...(key && { [key]: `k${made}` }),
    note: 'blank',
    at: new Date(made),
  });
  const server = Array.from({ length: 5 }, makeRow);
  const store = new Store<any>({ rows: structuredClone(server) });
  const line = wire(store, { trace: false, ...options });
  const states = [store.getState()];
  store.subscribe((state) => states.push(state));
  const sorted = (rows, by) => rows.toSorted((a, b) => ((+a.at * (by + 2)) % 11) - ((+b.at * (by + 2)) % 11));
  for (const { type, index: pick } of operations) {
    const { rows } = store.getState();
    const at = pick % (rows?.length || 1);
    const note = `<${++notes}>`;
    const set = (next) => store.setState({ rows: next });
    if (type === 'serverEdit') server[pick % server.length].note = note;
    else if (type === 'refetch' || !rows?.length) set(sorted(structuredClone(server), pick));
    else if (type === 'pierce') set(pierce(at, { note }));
    else if (type === 'map') set(rows.map((row, place) => (place === at ? { ...row, note } : row)));
    else if (type === 'sort') set(sorted(rows, pick));
    else if (type === 'filter') set(rows.filter((row) => (+row.at + pick) % 3 > 0));
    else if (type === 'insert') set(rows.toSpliced(at, 0, structuredClone(server[server.push(makeRow()) - 1])));
    else if (type === 'delete') set(pierce(at, remove()));
    else if (type === 'unload') set(null);
    else store.batch(() => (set(pierce(rows.length - 1, { note })), set(pierce(at, remove()))));
  }
  line.settle();
  return { store, line, states, log: line.watched.log!, pageLog: line.connection.router.log };
}

const notesOf = (state) => new Map<string, string>((state.rows ?? []).map(({ name, note }) => [name, note]));
const noteIn = (state, name) => notesOf(state).get(name) ?? ABSENT;
const differing = (a, b) =>
  [...new Set([...notesOf(a).keys(), ...notesOf(b).keys()])].filter((name) => noteIn(a, name) !== noteIn(b, name));

const forAnyHistory = (check) =>
  fc.assert(fc.property(fc.array(operation, { minLength: 2, maxLength: 14 }), check), { seed: SEED, numRuns: 120 });

describe.each([
  ['id', {}],
  ['sku', {}],
  ['isbn', { itemKeys: ['isbn'] }],
])('in a list keyed by %s that is sorted, filtered and fetched again', (key, options) => {
  test('the history of a value, its pin and the marks agree with a scan of all states', () => {
    forAnyHistory((operations) => {
      const { log, states } = play(key, operations, options);
      states.forEach((state, seq) => {
        const marks = new Marks(finalChanges(log, log.at(seq)!));
        state.rows?.forEach(({ name }, place) => {
          const path = ['rows', { pierce: place }, 'note'];
          const expected = states.flatMap((after, at) => {
            const [previous, value] = [noteIn(states[at - 1] ?? after, name), noteIn(after, name)];
            return previous === value ? [] : [[at, previous, value]];
          });
          const pin = new Bookmark(log, seq, log.stateAt(seq), path);
          const listed = new ValueHistory(log, seq, pin.path).list();
          expect(listed.map(({ entry, previous, value }) => [entry.seq, previous, value])).toEqual(expected);
          const pinned = states.map((_, at) => pin.find(log, at, log.stateAt(at)).valueIn(log.stateAt(at)));
          expect(pinned).toEqual(states.map((each) => noteIn(each, name)));
          const wasEdited = expected.some(([at, previous]) => at === seq && previous !== ABSENT);
          expect(marks.get(path) === 'changed').toBe(wasEdited);
        });
      });
    });
  });

  test('the filter keeps the entries in which a value came or went', () => {
    forAnyHistory((operations) => {
      const { log, states } = play(key, operations, options);
      const holds = (state, note) => [...notesOf(state).values()].includes(note);
      for (const note of new Set(states.flatMap((state) => [...notesOf(state).values()]))) {
        if (note === 'blank') continue;
        const filter = EntryFilter.parse(note)!;
        const expected = states.map((state, seq) => seq > 0 && holds(state, note) !== holds(states[seq - 1], note));
        expect(states.map((_, seq) => filter.test(log.at(seq)!))).toEqual(expected);
      }
    });
  });
});

test.each(['id', 'sku', undefined])(
  'with the key %s, Replay and Revert touch the same items or report a conflict',
  (key) => {
    const outcomes = { applied: 0, refused: 0 };
    forAnyHistory((operations) => {
      const { pageLog, states } = play(key, operations);
      const live = states.at(-1);
      for (let seq = 1; seq < states.length; seq++) {
        for (const [rework, from, to] of [
          [replay, states[seq - 1], states[seq]],
          [revert, states[seq], states[seq - 1]],
        ]) {
          // Such an entry sets the list itself, and is about no item.
          if (!from.rows || !to.rows) continue;
          // With no key, an item that is inserted again cannot be told from a new one.
          if (!key && differing(from, to).some((name) => noteIn(from, name) === ABSENT)) continue;
          let result;
          try {
            result = rework(pageLog, seq);
          } catch (error) {
            expect((error as Error).message).toMatch(/^Conflict at rows/);
            outcomes.refused++;
            continue;
          }
          outcomes.applied++;
          const touched = differing(from, to);
          for (const name of touched) expect(noteIn(result, name)).toBe(noteIn(to, name));
          expect(touched).toEqual(expect.arrayContaining(differing(live, result)));
          expect(notesOf(result).size).toBe(result.rows?.length ?? 0);
        }
      }
    });
    expect(outcomes.applied).toBeGreaterThan(outcomes.refused / 2);
    expect(outcomes.refused).toBeGreaterThan(0);
  },
);

test.each(['_id', 'uuid', 'key', 'sku', 'productId'])(
  'a refetched, sorted list with the key %s has only moves',
  (key) => {
    const rows = Array.from({ length: 600 }, (_, n) => ({ [key]: `k${n}`, code: 'EUR', price: (n * 7919) % 600 }));
    const store = new Store({ rows });
    const line = wire(store);
    store.setState({ rows: structuredClone(rows).sort((a, b) => a.price - b.price) });
    line.settle();
    const { changes } = line.watched.log!.at(1)!;
    expect([changes.length > 1_000, changes.filter(({ move }) => move === undefined)]).toEqual([true, []]);
  },
);

test('a field that repeats is no key, nor is one that names another entity', () => {
  const store = new Store({
    keys: [
      { key: 'a', at: 1 },
      { key: 'a', at: 2 },
    ],
    todos: [{ text: 'x', assigneeId: 1 }],
  });
  const line = wire(store);
  const { keys, todos } = store.getState();
  store.setState({ keys: [keys[0], { key: 'b', at: 2 }], todos: [{ ...todos[0], assigneeId: 2 }] });
  line.settle();
  const pin = new Bookmark(line.watched.log!, 0, line.watched.log!.stateAt(0), ['keys', { pierce: 1 }, 'at']);
  expect(pin.find(line.watched.log!, 1, line.watched.log!.head).valueIn(line.watched.log!.head)).toBe(2);
  expect(line.watched.log!.at(1)!.changes.at(-1)!.path).toEqual(['todos', { pierce: 0 }, 'assigneeId']);
});

test.each([
  ['with a key', (n) => ({ id: n, paid: false })],
  ['with no key', (n) => ({ n, paid: false })],
])('a breakpoint follows an item %s', async (_, makeRow) => {
  const paused: string[] = [];
  globalThis[Symbol.for(PAUSE_KEY)] = (path) => paused.push(path);
  const store = new Store<any>({ rows: [1, 2, 3].map(makeRow) });
  const line = wire(store);
  line.settle();
  await line.request({ name: 'breakpoints', places: [{ seq: 0, address: ['rows', { pierce: 0 }, 'paid'] }] });
  store.setState({ rows: pierce(1, { paid: true }) });
  store.setState(({ rows }) => ({ rows: [rows[1], rows[2], rows[0]] }));
  store.setState({ rows: pierce(0, { paid: false }) });
  expect(paused).toEqual([]);
  store.setState({ rows: pierce(2, { paid: true }) });
  expect(paused).toEqual(['rows[2].paid']);
  delete globalThis[Symbol.for(PAUSE_KEY)];
});
