import { describe, expect, it, vi } from 'vitest';
import { applyPatches, createStore, pierce, PierceWrongKeyError, Store, type PatchEvent } from '../vanilla';
import { GATE } from './gate';

function setUp() {
  const store = new Store({ a: 0, b: 0, rows: [0] });
  const events: PatchEvent<any>[] = [];
  store.subscribePatches((event) => events.push(event));
  return { store, events, initial: store.getState() };
}

function fail(message = 'failed'): never {
  throw new Error(message);
}

describe('writing', () => {
  it('reports the patches, the label and both states', () => {
    const { store, events, initial } = setUp();
    const state = store.setState(({ a }) => ({ a: a + 1 }), 'increment');
    expect(state).toBe(store.getState());
    expect(events).toEqual([
      {
        patches: [{ op: 'replace', path: ['a'], value: 1, previous: 0 }],
        label: 'increment',
        state,
        previous: initial,
      },
    ]);
  });

  it('replaces the whole state in one patch', () => {
    const { store, events, initial } = setUp();
    const value = { a: 1, b: 1, rows: [] };
    expect(store.replaceState(value)).toBe(value);
    expect(events[0].patches).toEqual([{ op: 'replace', path: [], value, previous: initial, atomic: true }]);
  });

  it('stays silent on an update that changes nothing or fails', () => {
    const { store, events, initial } = setUp();
    store.setState({ a: 0 });
    store.replaceState(initial);
    expect(() => store.setState({ a: 1, rows: pierce(5, 1) })).toThrow(PierceWrongKeyError);
    expect(store.getState()).toBe(initial);
    expect(events).toEqual([]);
  });

  it('keeps a write that an updater makes itself', () => {
    const { store } = setUp();
    expect(store.setState(() => ({ a: store.setState({ b: 1 }).b }))).toMatchObject({ a: 1, b: 1 });
  });

  it('takes guards through createStore', () => {
    const isRange = (value: object): value is { from: number } => 'from' in value;
    const range = { from: 1 };
    expect(createStore({ range: { from: 0 } })([isRange]).setState({ range }).range).toBe(range);
  });

  it('works detached, and through a subclass', () => {
    class Doubling extends Store<{ a: number }> {
      override setState(update: any) {
        return super.setState({ a: update.a * 2 });
      }
    }
    // oxlint-disable-next-line typescript/unbound-method
    const { setState, getState } = new Doubling({ a: 0 });
    setState({ a: 2 });
    expect(getState()).toEqual({ a: 4 });
  });
});

describe('notifying', () => {
  it('calls patch listeners first, and keeps the order when a subscriber writes', () => {
    const store = new Store({ a: 0 });
    const log: string[] = [];
    store.subscribe(({ a }) => a === 1 && store.setState({ a: 2 }));
    store.subscribe(({ a }) => log.push(`state ${a}`));
    store.subscribePatches(({ state }) => log.push(`patches ${state.a}`));
    store.setState({ a: 1 });
    expect(log).toEqual(['patches 1', 'state 1', 'patches 2', 'state 2']);
  });

  it('skips nobody when a subscriber unsubscribes, and spares it the later changes', () => {
    const { store } = setUp();
    const once = vi.fn(() => {
      store.setState({ b: 1 });
      unsubscribe();
    });
    const unsubscribe = store.subscribe(once);
    const other = vi.fn();
    store.subscribe(other);
    store.setState({ a: 1 });
    expect(once).toHaveBeenCalledTimes(1);
    expect(other).toHaveBeenCalledTimes(2);
  });

  it('counts each subscription of one function apart', () => {
    const { store } = setUp();
    const subscriber = vi.fn();
    const unsubscribe = store.subscribe(subscriber);
    store.subscribe(subscriber);
    unsubscribe();
    unsubscribe();
    store.setState({ a: 1 });
    expect(subscriber).toHaveBeenCalledTimes(1);
  });

  it('gives a new listener no change that was committed before it came', () => {
    const store = new Store({ a: 0 });
    const late = vi.fn();
    const unsubscribe = store.subscribe(() => {
      unsubscribe();
      store.setState({ a: 2 });
      store.subscribePatches(late);
      store.setState({ a: 3 });
    });
    store.setState({ a: 1 });
    expect(late.mock.calls.map(([event]) => event.state.a)).toEqual([3]);
  });

  it('calls everyone, then throws what subscribers threw', () => {
    const { store } = setUp();
    const other = vi.fn();
    store.subscribe(() => fail('first'));
    store.subscribe(other);
    expect(() => store.setState({ a: 1 })).toThrow('first');
    store.subscribe(() => fail('second'));
    expect(() => store.setState({ a: 2 })).toThrow(AggregateError);
    expect(other).toHaveBeenCalledTimes(2);
    expect(store.getState().a).toBe(2);
  });
});

describe('batch', () => {
  it('makes one change, whose writes see each other', () => {
    const { store, events, initial } = setUp();
    store.batch(() => {
      store.setState({ a: 1 }, 'inner');
      store.batch(() => store.setState(({ a }) => ({ b: a })));
    }, 'outer');
    expect(events).toMatchObject([
      { label: 'outer', state: { a: 1, b: 1 }, patches: [{ path: ['a'] }, { path: ['b'] }] },
    ]);
    expect(events[0].previous).toBe(initial);
  });

  it('falls back on the first label inside it', () => {
    const { store, events } = setUp();
    store.batch(() => ['first', 'second'].forEach((label, index) => store.setState({ a: index + 1 }, label)));
    expect(events[0].label).toBe('first');
  });

  it('rolls back when it throws', () => {
    const { store, events, initial } = setUp();
    expect(() => store.batch(() => store.setState({ a: 1 }) && fail())).toThrow('failed');
    expect(store.getState()).toBe(initial);
    expect(events).toEqual([]);
  });

  it('rolls back only the inner batch that throws', () => {
    const { store, events } = setUp();
    store.batch(() => {
      store.setState({ a: 1 });
      expect(() => store.batch(() => store.setState({ b: 1 }) && fail())).toThrow('failed');
    });
    expect(events).toMatchObject([{ state: { a: 1, b: 0 }, patches: [{ path: ['a'] }] }]);
  });

  it('gives complete patches to a listener that comes midway', () => {
    const store = new Store({ a: 0, b: 0 });
    const listener = vi.fn();
    store.batch(() => {
      store.setState({ a: 1 });
      store.subscribePatches(listener);
      store.setState({ b: 1 });
    });
    const [{ previous, patches }] = listener.mock.calls[0];
    expect(applyPatches(previous, patches)).toEqual({ a: 1, b: 1 });
  });
});

describe('the gate', () => {
  it('refuses every kind of write', () => {
    const { store, events, initial } = setUp();
    Object.assign(store, { [GATE]: () => false });
    expect(store.setState({ a: 1 })).toBe(initial);
    expect(store.replaceState({ ...initial })).toBe(initial);
    expect(store.batch(() => store.setState({ a: 1 }))).toBe(initial);
    expect(events).toEqual([]);
  });

  it('is asked once for each real change, before it is committed', () => {
    const { store, initial } = setUp();
    const gate = vi.fn((_next, previous) => store.getState() === previous);
    Object.assign(store, { [GATE]: gate });
    store.setState({ a: 0 });
    store.batch(() => {
      store.setState({ a: 1 });
      store.batch(() => store.setState({ b: 1 }));
    });
    expect(store.getState()).toMatchObject({ a: 1, b: 1 });
    expect(gate.mock.calls).toEqual([[store.getState(), initial, undefined, expect.any(Array)]]);
  });

  it('can have an updater and a batch start from another state', () => {
    const { store, initial } = setUp();
    const other = { ...initial, a: 10 };
    const gate = Object.assign(
      vi.fn(() => false),
      { base: () => other },
    );
    Object.assign(store, { [GATE]: gate });
    store.setState(({ a }) => ({ a: a + 1 }));
    store.batch(() => {
      store.setState({ a: store.getState().a + 1 });
      store.setState(({ a }) => ({ a: a + 1 }));
    });
    expect(gate.mock.calls).toMatchObject([11, 12].map((a) => [{ a }, other, undefined, expect.any(Array)]));
    expect(store.getState()).toBe(initial);
  });
});
