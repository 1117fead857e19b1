// @vitest-environment happy-dom
import { act, Component, createRef, forwardRef, memo, StrictMode, version } from 'react';
import { renderToString, version as domVersion } from 'react-dom/server';
import { describe, expect, it, vi } from 'vitest';
import { connect, pierce, Provider, shallowEqual, Store, useMcrelSelector, useMcrelState, useStore } from '../index';
import { render, renderHook } from './testing/render';

interface State {
  a: number;
  b: number;
}

const createCounters = (a = 1) => new Store<State>({ a, b: 2 });
const ShowA = () => <>{useMcrelSelector((state: State) => state.a)}</>;

it('runs on the intended React', () => {
  expect([version, domVersion].map((full) => full.split('.')[0])).toEqual([
    process.env.REACT_MAJOR,
    process.env.REACT_MAJOR,
  ]);
});

describe('useStore', () => {
  it('renders only when the selection changes', () => {
    const store = createCounters();
    const useA = vi.fn(() => useStore(store, (state) => state.a));
    const { result } = renderHook(useA);
    act(() => void store.setState({ b: 3 }));
    expect(useA).toHaveBeenCalledTimes(1);
    act(() => void store.setState({ a: 4 }));
    expect(result.current).toBe(4);
  });

  it('drops a child whose item is gone, though its selector throws', () => {
    const store = new Store({ rows: [{ title: 'a' }, { title: 'b' }] });
    const Row = memo(({ index }: { index: number }) => useStore(store, ({ rows }) => rows[index]!.title));
    const List = () => useStore(store, ({ rows }) => rows).map((_, index) => <Row key={index} index={index} />);
    const { container } = render(<List />);
    act(() => void store.setState({ rows: [{ title: 'c' }] }));
    expect(container.textContent).toBe('c');
  });

  it('does not loop on a fresh object', () => {
    const store = createCounters();
    const useFresh = vi.fn(() => useStore(store, ({ a }) => ({ a })));
    const { result } = renderHook(useFresh);
    act(() => void store.setState({ a: 4 }));
    expect(result.current).toEqual({ a: 4 });
    expect(useFresh).toHaveBeenCalledTimes(2);
  });

  it('keeps the identity of an equal selection across renders', () => {
    const store = createCounters();
    const { result, rerender } = renderHook(() => useStore(store, ({ a }) => ({ a }), shallowEqual));
    const first = result.current;
    act(() => void store.setState({ b: 3 }));
    rerender();
    expect(result.current).toBe(first);
  });

  it('uses a new selector or compare function in that render', () => {
    const store = createCounters();
    const seen: number[] = [];
    const selectB = (state: State) => state.b;
    const { rerender } = renderHook(({ selector, compare }) => seen.push(useStore(store, selector, compare)), {
      initialProps: { selector: (state: State) => state.a, compare: Object.is },
    });
    rerender({ selector: selectB, compare: Object.is });
    rerender({ selector: selectB, compare: () => true });
    act(() => void store.setState({ b: 3 }));
    rerender({ selector: selectB, compare: Object.is });
    expect(seen).toEqual([1, 2, 2, 3]);
  });
});

describe('Provider', () => {
  it('follows a new store, under StrictMode', () => {
    const [first, second] = [createCounters(1), createCounters(5)];
    const app = (store: Store<State>) => (
      <Provider store={store}>
        <ShowA />
      </Provider>
    );
    const { container, rerender } = render(app(first), { wrapper: StrictMode });
    rerender(app(second));
    expect(container.textContent).toBe('5');
    act(() => void second.setState({ a: 6 }));
    act(() => void first.setState({ a: 7 }));
    expect(container.textContent).toBe('6');
  });

  it('holds one subscription under StrictMode, and none after unmounting', () => {
    const store = createCounters();
    let subscriptions = 0;
    const counted = {
      getState: () => store.getState(),
      subscribe(listener: () => void) {
        const unsubscribe = store.subscribe(listener);
        subscriptions++;
        return () => {
          subscriptions--;
          unsubscribe();
        };
      },
    };
    const { rerender } = render(
      <Provider store={counted}>
        <ShowA />
      </Provider>,
      { wrapper: StrictMode },
    );
    expect(subscriptions).toBe(1);
    rerender(null);
    expect(subscriptions).toBe(0);
  });

  it('is named by the error when it is missing', () => {
    expect(() => renderToString(<ShowA />)).toThrow('<Provider store={store}>');
    const Connected = connect(
      () => null,
      () => ({}),
    );
    expect(() => renderToString(<Connected />)).toThrow('<Provider store={store}>');
  });
});

describe('connect', () => {
  it('passes the selection, lets own props win, and skips equal selections', () => {
    const store = createCounters();
    const View = vi.fn(({ a, b }: State) => `${a} ${b}`);
    const Connected = connect(memo(View), ({ a }: State) => ({ a, b: 0 }));
    const { container } = render(
      <Provider store={store}>
        <Connected b={9} />
      </Provider>,
    );
    act(() => void store.setState({ b: 3 }));
    expect(View).toHaveBeenCalledTimes(1);
    act(() => void store.setState({ a: 4 }));
    expect(container.textContent).toBe('4 9');
  });

  it('forwards a ref to an element, and clears it on unmounting', () => {
    const Field = forwardRef<HTMLInputElement, { a: number }>(({ a }, ref) => <input ref={ref} value={a} readOnly />);
    const Connected = connect(Field, ({ a }: State) => ({ a }));
    const ref = createRef<HTMLInputElement>();
    const { rerender } = render(
      <Provider store={createCounters()}>
        <Connected ref={ref} />
      </Provider>,
      { wrapper: StrictMode },
    );
    expect(ref.current?.value).toBe('1');
    rerender(null);
    expect(ref.current).toBeNull();
  });

  it('keeps the statics and the ref of a class', () => {
    class Base extends Component<{ a: number; unit: string }> {
      static inherited = 'base';
    }
    class View extends Base {
      static own = 'view';
      static defaultProps = { a: 0, unit: 'px' };
      override render() {
        return this.props.a + this.props.unit;
      }
    }
    const Connected = connect(View, ({ a }: State) => ({ a }));
    const ref = createRef<View>();
    const { container } = render(
      <Provider store={createCounters()}>
        <Connected ref={ref} />
      </Provider>,
    );
    expect(container.textContent).toBe('1px');
    expect(ref.current).toBeInstanceOf(View);
    expect([Connected.own, Connected.inherited, Connected.displayName]).toEqual(['view', 'base', 'connect(View)']);
  });
});

it('useMcrelState merges locally, with a stable setter', () => {
  const { result } = renderHook(() => useMcrelState({ a: { b: 1, c: 1 }, rows: [1] }), { wrapper: StrictMode });
  const [, setState] = result.current;
  act(() => {
    setState({ a: { b: 2 } });
    setState((state) => ({ rows: pierce(0, state.a.b) }));
  });
  expect(result.current[0]).toEqual({ a: { b: 2, c: 1 }, rows: [2] });
  expect(result.current[1]).toBe(setState);
});
