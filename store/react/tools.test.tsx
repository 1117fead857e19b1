// @vitest-environment happy-dom
import { act, createElement, memo } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { expect, it, onTestFinished, vi } from 'vitest';
import {
  compareByValue,
  connect,
  createHistory,
  createHooks,
  derive,
  Store,
  StrictStore,
  useMcrelState,
  useStore,
  useStrictState,
} from '../index';
import { persist } from '../persist/index';
import { createStorage, storedForm } from '../persist/testing/storage';
import { render, renderHook } from './testing/render';

it.each([Store, StrictStore])('a %o assigns elements and components whole', (Kind) => {
  const [First, Second] = [
    memo(
      () => <i />,
      () => true,
    ),
    memo(() => <u />),
  ];
  const store = new (Kind as typeof Store)<any>({ el: <button disabled />, Icon: First });
  const View = () => useStore(store, (state) => state.el);
  const { container } = render(<View />);
  for (const [el, html] of [
    [<button key={null} />, '<button></button>'],
    [createElement('p', null, 'hi'), '<p>hi</p>'],
    [createElement('hr'), '<hr>'],
  ]) {
    act(() => void store.setState({ el }));
    expect(container.innerHTML).toBe(html);
  }
  expect(store.setState({ Icon: Second }).Icon).toBe(Second);
});

it.each([useMcrelState, useStrictState])(
  '%o calls an initializer once, and keeps a function that takes arguments',
  (useLocal) => {
    const initialize = vi.fn(() => ({ a: 1, b: 1 }));
    const { result } = renderHook(() => (useLocal as typeof useMcrelState)(initialize));
    act(() => void result.current[1]({ a: 2 }));
    expect([result.current[0], initialize.mock.calls.length]).toEqual([{ a: 2, b: 1 }, 1]);
    expect(renderHook(() => (useLocal as typeof useMcrelState)(encodeURI)).result.current[0]).toBe(encodeURI);
  },
);

it('renders a derived value and the state of a history only when they change', () => {
  const store = new StrictStore({ numbers: [1], other: 0 });
  const history = createHistory(store);
  const doubled = derive(store, [(state) => state.numbers], (numbers) => numbers.map((n) => n * 2));
  const seen = vi.fn();
  renderHook(() => seen(useStore(doubled), useStore(history).canUndo));
  for (const update of [{ other: 1 }, { other: 2 }, { numbers: [2] }]) act(() => void store.setState(update));
  expect(seen.mock.calls).toEqual([
    [[2], false],
    [[2], true],
    [[4], true],
  ]);
});

it('hydrates with no mismatch although values were loaded, and then shows them', async () => {
  type State = { theme: string; user: string };
  const hooks = createHooks<State, StrictStore<State>>();
  const Connected = connect<object, State, State>(
    ({ theme }) => <i>{theme}</i>,
    (state) => state,
    compareByValue,
  );
  const Provided = () => <b>{hooks.useSelector((state) => state.theme) + typeof hooks.useProvidedStore().batch}</b>;
  function createApp(text?: string) {
    const store = new StrictStore({ theme: 'light', user: '' });
    const saved = persist(store, { key: 'app', paths: ['theme'], storage: createStorage(text) });
    store.setState({ user: 'Ada' });
    const upper = derive(store, [(state) => state.theme], (theme) => [theme.toUpperCase()]);
    const Direct = () => <p>{[Object.values(useStore(store)), useStore(upper), useStore(saved).isLoading].join()}</p>;
    return (
      <hooks.Provider store={store}>
        <Direct />
        <Provided />
        <Connected />
      </hooks.Provider>
    );
  }
  const container = document.createElement('div');
  container.innerHTML = renderToString(createApp());
  expect(container.textContent).toBe('light,Ada,LIGHT,truelightfunctionlight');
  const served = [...container.children];
  const onRecoverableError = vi.fn();
  const root = await act(async () =>
    hydrateRoot(container, createApp(storedForm({ theme: 'dark' })), { onRecoverableError }),
  );
  onTestFinished(() => act(() => root.unmount()));
  expect(container.textContent).toBe('dark,Ada,DARK,falsedarkfunctiondark');
  expect(onRecoverableError).not.toHaveBeenCalled();
  served.forEach((node, index) => expect(container.children[index]).toBe(node));
});
