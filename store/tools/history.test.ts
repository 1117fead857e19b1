import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { guardLists, plansFor, states, toUpdate } from '../testing/arbitraries';
import { expectSameLayout } from '../testing/layout';
import { append, createHistory, Store, StrictStore } from '../vanilla';

describe.each([Store, StrictStore])('the history of a %o', (Kind) => {
  function setUp(limit?: number) {
    const store = new (Kind as typeof Store)({ count: 0, rows: [{ id: 1 }] });
    const history = createHistory(store, { limit });
    const set = (...counts: number[]) => counts.forEach((count) => store.setState({ count }));
    return { store, history, set, count: () => store.getState().count };
  }

  it('undoes and redoes, with the patches of the step and nothing else copied', () => {
    const { store, history, set, count } = setUp();
    const { rows } = store.getState();
    expect([history.undo(), history.redo()]).toEqual([false, false]);
    set(1, 2);
    const heard = vi.fn();
    store.subscribePatches(heard);
    expect([history.undo(), count(), history.undo(), count(), history.canUndo()]).toEqual([true, 1, true, 0, false]);
    expect(heard.mock.calls[0]![0]).toMatchObject({ label: 'Undo', patches: [{ path: ['count'], value: 1 }] });
    expect([history.redo(), count(), history.canRedo()]).toEqual([true, 1, true]);
    set(5);
    expect([history.canRedo(), history.undo(), count()]).toEqual([false, true, 1]);
    expect(store.getState().rows).toBe(rows);
  });

  it('leaves the fields that it was not given alone, also when the whole state is replaced', () => {
    const store = new (Kind as typeof Store)<any>({ title: 'a', seconds: 0 });
    const history = createHistory(store, { fields: ['title', 'note'], limit: 2 });
    const tick = () => store.setState(({ seconds }) => ({ seconds: seconds + 1 }));
    store.setState({ title: 'b', seconds: 10 });
    store.replaceState({ title: 'c', note: 'new', seconds: 20 });
    for (let second = 0; second < 5; second++) tick();
    history.undo();
    tick();
    expect([store.getState(), history.canRedo()]).toStrictEqual([{ title: 'b', seconds: 26 }, true]);
    store.batch(() => (history.undo(), tick()));
    expect([store.getState(), history.canUndo()]).toStrictEqual([{ title: 'a', seconds: 27 }, false]);
    history.redo();
    history.redo();
    expect(store.getState()).toStrictEqual({ title: 'c', note: 'new', seconds: 27 });
    store.replaceState(null);
    expect(history.canUndo()).toBe(false);
  });

  it('takes a batch as one step, and a failed one as none', () => {
    const { store, history, set, count } = setUp();
    store.batch(() => (set(1), store.setState({ rows: append({ id: 2 }) })));
    const fail = () => {
      history.undo();
      throw new Error('no');
    };
    expect(() => store.batch(fail)).toThrow('no');
    expect([count(), history.canUndo(), history.canRedo()]).toEqual([1, true, false]);
    history.undo();
    expect(store.getState()).toEqual({ count: 0, rows: [{ id: 1 }] });
  });

  it('moves several steps inside a batch or a subscriber', () => {
    const { store, history, set, count } = setUp();
    set(1, 2, 3);
    store.batch(() => (history.undo(), history.undo()));
    expect([count(), history.redo(), history.redo(), count()]).toEqual([1, true, true, 3]);
    store.subscribe((state) => state.count === 4 && (history.undo(), history.undo()));
    set(4);
    expect([count(), history.redo(), count()]).toEqual([2, true, 3]);
  });

  it('keeps the newest steps, up to its limit', () => {
    const { history, set, count } = setUp(2);
    set(1, 2, 3);
    while (history.undo());
    expect(count()).toBe(1);
    expect(() => setUp(0)).toThrow('limit must be at least 1');
  });

  it('tells subscribers when what it can do changes, and can be cleared and stopped', () => {
    const { history, set } = setUp();
    const heard: unknown[] = [];
    history.subscribe(({ canUndo, canRedo }) => heard.push([canUndo, canRedo]));
    set(1, 2);
    history.undo();
    history.clear();
    set(3);
    history.stop();
    set(4);
    expect(heard).toEqual([
      [true, false],
      [true, true],
      [false, false],
      [true, false],
      [false, false],
    ]);
  });
});

it('leads back through any updates, and forth again', () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const cases = states.chain((state) =>
    fc.tuple(fc.constant(state), guardLists, fc.array(plansFor(state), { maxLength: 4 })),
  );
  const property = fc.property(cases, ([state, guards, plans]) => {
    const store = new Store<any>(state, guards);
    const history = createHistory(store);
    const seen = [state];
    const unsubscribe = store.subscribe((next) => seen.push(next));
    for (const plan of plans) {
      try {
        store.setState(toUpdate(plan));
      } catch {
        // A plan may not fit what the one before has left.
      }
    }
    unsubscribe();
    for (const expected of seen.slice(0, -1).reverse()) expectSameLayout((history.undo(), store.getState()), expected);
    for (const expected of seen.slice(1)) expectSameLayout((history.redo(), store.getState()), expected);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
