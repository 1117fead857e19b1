import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { guardLists, plansFor, states, toUpdate } from '../testing/arbitraries';
import { childrenOf, containersIn, expectSameLayout, layout } from '../testing/layout';
import { runModel, type Guard, type Plan } from '../testing/model';
import { applyPatches, deepMerge, invertPatches, Store, type PatchEvent } from '../vanilla';

// The updates include instances that drop fields, of which the store warns.
vi.spyOn(console, 'warn').mockImplementation(() => {});

const settings = { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 400) };

const cases = fc
  .tuple(states, guardLists)
  .chain(([state, guards]) =>
    plansFor(state).map((plan) => ({ state, guards, plan, expected: runModel(state, plan, guards) })),
  );
const validCases = cases.filter(({ expected }) => expected.errors.length === 0);
const failingCases = cases.filter(({ expected }) => expected.errors.length > 0);

function check<T>(arbitrary: fc.Arbitrary<T>, assertion: (value: T) => void, share = 1) {
  fc.assert(fc.property(arbitrary, assertion), { ...settings, numRuns: settings.numRuns * share });
}

function observedStore(state: unknown, guards: Guard[], withPatches = true) {
  const store = new Store<any>(state, guards);
  const heard: unknown[] = [];
  const events: PatchEvent<any>[] = [];
  store.subscribe((next) => heard.push(next));
  if (withPatches) store.subscribePatches((event) => events.push(event));
  return { store, heard, events };
}

/** Each way to merge may take a code path of its own. */
const resultsOf = (state: any, update: any, guards: Guard[]): unknown[] => [
  deepMerge(state, update, guards),
  observedStore(state, guards, false).store.setState(update),
  observedStore(state, guards).store.setState(() => update),
];

function expectReversible({ patches, previous, state }: PatchEvent<any>) {
  const before = layout([previous, state, patches]);
  expectSameLayout(applyPatches(previous, patches), state);
  expectSameLayout(applyPatches(state, invertPatches(patches)), previous);
  expectSameLayout(applyPatches(previous, invertPatches(invertPatches(patches))), state);
  expect(layout([previous, state, patches])).toBe(before);
}

describe('a random update', { timeout: 60_000 }, () => {
  it('gives the result of the model', () => {
    check(validCases, ({ state, guards, plan, expected }) => {
      for (const result of resultsOf(state, toUpdate(plan), guards)) expectSameLayout(result, expected.state);
    });
  });

  it('mutates neither the state nor the update', () => {
    check(validCases, ({ state, guards, plan }) => {
      const update = toUpdate(plan);
      // The plan shows the values that markers hide.
      const before = layout([state, update, plan]);
      resultsOf(state, update, guards);
      expect(layout([state, update, plan])).toBe(before);
    });
  });

  it('gives the same result on frozen inputs', () => {
    check(validCases, ({ state, guards, plan, expected }) => {
      for (const container of containersIn([state, plan])) Object.freeze(container);
      for (const result of resultsOf(state, toUpdate(plan), guards)) expectSameLayout(result, expected.state);
    });
  });

  it('keeps the identity of untouched branches and of values assigned whole', () => {
    check(validCases, ({ state, guards, plan, expected }) => {
      const inputs = containersIn([state, plan]);
      function expectShared(actual: unknown, modelled: unknown) {
        if (inputs.has(modelled)) return expect(actual).toBe(modelled);
        const children = new Map(childrenOf(actual));
        for (const [key, child] of childrenOf(modelled) ?? []) expectShared(children.get(key), child);
      }
      for (const result of resultsOf(state, toUpdate(plan), guards)) expectShared(result, expected.state);
    });
  });

  it('notifies once if it changes anything, with patches that replay and invert', () => {
    check(validCases, ({ state, guards, plan, expected }) => {
      const { store, heard, events } = observedStore(state, guards);
      const next = store.setState(toUpdate(plan));
      const count = expected.state === state ? 0 : 1;
      expect([heard.length, events.length]).toEqual([count, count]);
      for (const event of events) {
        expect(event.previous).toBe(state);
        expect(event.state).toBe(next);
        expectReversible(event);
      }
    });
  });

  it('leaves no trace if it fails', () => {
    check(
      fc.tuple(failingCases, fc.boolean()),
      ([{ state, guards, plan, expected }, withPatches]) => {
        const { store, heard, events } = observedStore(state, guards, withPatches);
        const before = layout(state);
        expect(() => store.setState(toUpdate(plan))).toThrow(
          expect.objectContaining({ name: expect.toBeOneOf(expected.errors) }),
        );
        expect(store.getState()).toBe(state);
        expect(layout(state)).toBe(before);
        expect([...heard, ...events]).toEqual([]);
      },
      0.25,
    );
  });
});

type Write =
  | { kind: 'setState'; plan: Plan; fails: boolean; after: unknown }
  | { kind: 'replaceState'; after: unknown }
  | { kind: 'batch'; writes: Write[]; fails: boolean; after: unknown };

function writes(state: unknown, guards: Guard[], depth: number): fc.Arbitrary<Write> {
  const set = plansFor(state).map((plan): Write => {
    const { state: next, errors } = runModel(state, plan, guards);
    return { kind: 'setState', plan, fails: errors.length > 0, after: errors.length ? state : next };
  });
  const whole = states.map((after): Write => ({ kind: 'replaceState', after }));
  const batch = fc.constantFrom(false, false, true).chain((fails) =>
    sequences(state, guards, depth - 1, 3).map((inner): Write => {
      return { kind: 'batch', writes: inner, fails, after: fails ? state : inner.at(-1)!.after };
    }),
  );
  return fc.oneof({ weight: 8, arbitrary: set }, whole, { weight: depth ? 4 : 0, arbitrary: batch });
}

function sequences(state: unknown, guards: Guard[], depth: number, length: number): fc.Arbitrary<Write[]> {
  if (length === 0) return fc.constant([]);
  return writes(state, guards, depth).chain((first) =>
    sequences(first.after, guards, depth, length - 1).map((rest) => [first, ...rest]),
  );
}

function perform(store: Store<any>, write: Write) {
  const abort = new Error('abort');
  const before = store.getState();
  if (write.kind === 'replaceState') store.replaceState(write.after);
  else if (write.kind === 'setState') {
    const set = () => store.setState(toUpdate(write.plan));
    if (write.fails) expect(set).toThrow(/pierce/);
    else set();
  } else {
    const run = () => {
      for (const inner of write.writes) perform(store, inner);
      if (write.fails) throw abort;
    };
    if (write.fails) expect(() => store.batch(run)).toThrow(abort);
    else store.batch(run);
  }
  if ('fails' in write && write.fails) expect(store.getState()).toBe(before);
  expectSameLayout(store.getState(), write.after);
}

it('random writes and nested batches follow the model, and their patches lead back', { timeout: 60_000 }, () => {
  const histories = fc
    .tuple(states, guardLists, fc.boolean())
    .chain(([state, guards, withPatches]) =>
      sequences(state, guards, 2, 4).map((history) => ({ state, guards, withPatches, history })),
    );
  check(
    histories,
    ({ state, guards, withPatches, history }) => {
      const { store, heard, events } = observedStore(state, guards, withPatches);
      const start = layout(state);
      for (const write of history) {
        const [before, count] = [store.getState(), heard.length];
        perform(store, write);
        expect(heard.length - count).toBe(store.getState() === before ? 0 : 1);
      }
      if (!withPatches) return;

      expect(events).toHaveLength(heard.length);
      events.forEach(expectReversible);
      const patches = events.flatMap((event) => event.patches);
      expectSameLayout(applyPatches(state, patches), store.getState());
      expect(layout(applyPatches(store.getState(), invertPatches(patches)))).toBe(start);
    },
    0.5,
  );
});
