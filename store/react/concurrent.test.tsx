// @vitest-environment happy-dom
import { act, lazy, startTransition, StrictMode, Suspense, useLayoutEffect, useRef, useState } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connect, Provider, Store, useMcrelSelector, useMcrelState, useStore } from '../index';
import { render } from './testing/render';

interface State {
  a: number;
  b: number;
}

describe('a transition', () => {
  it('commits no torn screen when the store changes while it renders', async () => {
    const store = new Store<State>({ a: 1, b: 0 });
    const rendered: number[] = [];
    const committed: unknown[] = [];
    const noteRender = (a: number) => {
      // The write lands when React yields, between the first cell and the second.
      if (rendered.push(a) === 1) queueMicrotask(() => store.setState({ a: 2 }));
      // React yields once a slice has used up its 5 ms.
      for (const start = performance.now(); performance.now() - start < 6;);
    };
    function Cell() {
      const a = useStore(store, (state) => state.a);
      noteRender(a);
      return a;
    }
    function App() {
      const [isOpen, setOpen] = useState(false);
      const ref = useRef<HTMLButtonElement>(null);
      useLayoutEffect(() => void committed.push(ref.current?.textContent));
      return (
        <button ref={ref} onClick={() => startTransition(() => setOpen(true))}>
          {isOpen && [1, 2, 3].map((key) => <Cell key={key} />)}
        </button>
      );
    }
    const { container } = render(<App />);
    // Inside `act`, React never yields.
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false);
    container.querySelector('button')!.click();

    await expect.poll(() => container.textContent, { timeout: 4_000 }).toBe('222');
    expect(rendered.slice(0, 2)).toEqual([1, 2]);
    expect(committed).toEqual(['', '222']);
  });

  it('leaves the selector on screen in charge while it is suspended', async () => {
    const store = new Store<State>({ a: 1, b: 10 });
    const never = new Promise(() => {});
    function Show({ field }: { field: keyof State }) {
      const value = useStore(store, (state) => state[field]);
      if (field === 'b') throw never;
      return value;
    }
    function App() {
      const [field, setField] = useState<keyof State>('a');
      return (
        <button onClick={() => startTransition(() => setField('b'))}>
          <Suspense fallback="waiting">
            <Show field={field} />
          </Suspense>
        </button>
      );
    }
    const { container } = render(<App />);
    await act(async () => container.querySelector('button')!.click());
    await act(async () => store.setState({ a: 2 }));
    expect(container.textContent).toBe('2');
  });
});

describe('hydration', () => {
  const Connected = connect(
    ({ b }: { b: number }) => <i>{b}</i>,
    ({ b }: State) => ({ b }),
  );
  const ShowA = () => <b>{useMcrelSelector(({ a }: State) => ({ a })).a}</b>;
  const Local = () => <u>{useMcrelState({ c: 3 })[0].c}</u>;
  const app = (store: Store<State>, Late = ShowA) => (
    <StrictMode>
      <Provider store={store}>
        <ShowA />
        <Connected />
        <Local />
        <Suspense>
          <Late />
        </Suspense>
      </Provider>
    </StrictMode>
  );

  async function hydrate(store: Store<State>, Late = ShowA) {
    const container = document.createElement('div');
    container.innerHTML = renderToString(app(new Store(store.getState())));
    expect(container.textContent).toBe('1231');
    const served = [...container.children];
    const errors: unknown[] = [];
    const root = await act(async () =>
      hydrateRoot(container, app(store, Late), { onRecoverableError: (error) => errors.push(error) }),
    );
    onTestFinished(() => act(() => root.unmount()));
    const expectAdopted = () => {
      expect(errors).toEqual([]);
      served.forEach((node, index) => expect(container.children[index]).toBe(node));
    };
    return { container, expectAdopted };
  }

  it("adopts the server's markup, and then follows the store", async () => {
    const store = new Store<State>({ a: 1, b: 2 });
    const { container, expectAdopted } = await hydrate(store);
    act(() => void store.setState({ a: 4, b: 5 }));
    expect(container.textContent).toBe('4534');
    expectAdopted();
  });

  it('adopts a Suspense boundary that hydrates after the store has changed', async () => {
    const store = new Store<State>({ a: 1, b: 2 });
    let load = () => {};
    const Late = lazy(
      () => new Promise<{ default: typeof ShowA }>((resolve) => (load = () => resolve({ default: ShowA }))),
    );
    const { container, expectAdopted } = await hydrate(store, Late);
    act(() => void store.setState({ a: 4 }));
    await act(async () => load());
    expectAdopted();
    expect(container.textContent).toBe('4234');
  });

  it('serves the current state of a store that outlives a request', () => {
    const store = new Store<State>({ a: 1, b: 2 });
    renderToString(app(store));
    store.setState({ a: 7 });
    expect(renderToString(app(store))).toContain('<b>7</b>');
  });
});
