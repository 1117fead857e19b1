// @vitest-environment happy-dom
import { applyMiddleware, combineReducers, legacy_createStore as createStore } from 'redux';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { driveLatest } from '../testing/registry';
import { resetPage } from '../testing/travel';
import { compose } from './enhancer';

vi.mock('../link/registry', () => import('../testing/registry'));
afterEach(resetPage);

describe('a Redux store', () => {
  const count = (state = 0, { type }) => (type === 'add' ? state + 1 : state);

  test('shows its middleware the present, and its components the past', async () => {
    const seen: unknown[] = [];
    const spy = applyMiddleware((api) => (next) => (action) => (seen.push(api.getState()), next(action)));
    const store = createStore(count, compose(spy as any) as any);
    store.dispatch({ type: 'add' });
    await driveLatest().jump(0);
    store.dispatch({ type: 'add' });
    expect([seen, store.getState()]).toEqual([[0, 1], 0]);
  });

  test('is the very object that its outermost enhancer made', () => {
    let made;
    const enhancer = (create) => (reducer) => (made = { ...create(reducer) });
    expect(createStore(count, compose(enhancer as any) as any)).toBe(made);
  });

  test('gives a slice that came later its first state', async () => {
    const store = createStore(combineReducers({ count }), compose() as any);
    store.dispatch({ type: 'add' });
    store.replaceReducer(combineReducers({ count, later: () => 'first' }) as any);
    await driveLatest().jump(0);
    store.replaceReducer(combineReducers({ count, later: () => 'first', last: () => 'new' }) as any);
    expect(store.getState()).toEqual({ count: 0, later: 'first', last: 'new' });
  });

  test.each(['jump', 'continue', 'reset'])('never takes a lazily added slice away again on %s', async (name) => {
    const store = createStore(combineReducers({ count }), compose() as any);
    const { jump, run, log } = driveLatest();
    store.dispatch({ type: 'add' });
    await jump(0);
    store.replaceReducer(combineReducers({ count, chat: () => 'first' }) as any);
    const seen = new Set();
    store.subscribe(() => seen.add((store.getState() as any).chat));
    await run({ name, seq: null });
    expect([[...seen], log.head]).toEqual([['first'], store.getState()]);
  });
});
