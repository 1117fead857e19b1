// @vitest-environment happy-dom
import { Store, useStore } from 'mcrel';
import { Component, createContext, forwardRef, memo, useContext, useLayoutEffect, useState } from 'react';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { supplyReactHook } from '../app/react/hook';
import { rankComponents } from '../inspector/queries/renders';
import { adviceFor } from '../inspector/text/note-text';
import { wire } from './wire';

supplyReactHook();
const { flushSync } = await import('react-dom');
const { createRoot } = await import('react-dom/client');

let cleanUp;
beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => void (cleanUp(), vi.useRealTimers()));

function mount(makeApp) {
  const store = new Store({ n: 0, other: 0 });
  const line = wire(store, { trace: true });
  line.settle();
  const root = createRoot(document.createElement('div'));
  const App = makeApp(() => useStore(store, ({ n }) => n), store);
  flushSync(() => root.render(<App />));
  cleanUp = () => (root.unmount(), line.connection.close());
  async function rendersOf(update) {
    store.setState(update);
    await vi.advanceTimersByTimeAsync(1);
    line.settle();
    const note = line.watched.notes.at('renders', line.watched.log.last);
    const counts = ({ name, ...rest }) => [
      name,
      Object.fromEntries(Object.entries(rest).filter(([key, n]) => n && key !== 'ms' && key !== 'isMemo')),
    ];
    return note && Object.fromEntries(note.components.map(counts));
  }
  return { line, store, rendersOf };
}

test.each([
  ['a text', (n) => <p>n is {n}</p>, 0],
  ['a lone text', (n) => <p>{n}</p>, 0],
  ['a text that goes', (n) => <p>{n ? null : 'x'}</p>, 0],
  ['an attribute', (n) => <p title={n} />, 0],
  ['an attribute that goes', (n) => <p {...(n ? {} : { title: 'x' })} />, 0],
  ['a style', (n) => <p style={{ top: n }} />, 0],
  ['an element that comes', (n) => n > 0 && <p />, 0],
  ['an element that goes', (n) => n === 0 && <p />, 0],
  ['an order', (n) => (n ? ['a', 'b'] : ['b', 'a']).map((key) => <p key={key} />), 0],
  [
    'a handler and an equal style',
    (n) => (
      <p onClick={() => n} style={{ top: 1 }}>
        <b>x</b>
      </p>
    ),
    1,
  ],
])('a render that changes %s', async (_, draw, wasted) => {
  const { rendersOf } = mount(
    (useN) =>
      function App() {
        return draw(useN());
      },
  );
  expect(await rendersOf({ n: 1 })).toEqual({ App: { store: 1, ...(wasted && { wasted }) } });
});

test.each([
  ['in memo', memo, /^It is in memo/],
  ['in memo with a comparison', (Row) => memo(Row, () => false), /^It is in memo/],
  ['with no memo', (Row) => Row, /^Wrap it in memo/],
])('a component %s that gets a new prop has advice that fits', async (_, wrap, advice) => {
  const Row = wrap(function Row({ style }: { style: object }) {
    return <p hidden={!style} />;
  });
  const { line, rendersOf } = mount(
    (useN) =>
      function App() {
        return <Row style={{ top: useN() }} />;
      },
  );
  await rendersOf({ n: 1 });
  const row = rankComponents([line.watched]).find(({ name }) => name === 'Row')!;
  expect(adviceFor(row)).toMatch(advice);
});

test('each kind of component is named, with its reason, and one that bailed out is not', async () => {
  const Shared = createContext(0);
  const Still = memo(function Still() {
    return <p />;
  });
  const Reader = memo(function Reader() {
    return useContext(Shared);
  });
  const Field = forwardRef(function Field(_, ref) {
    return <input ref={ref} />;
  });
  class Old extends Component {
    render() {
      return <Still />;
    }
  }
  const { rendersOf } = mount((useN, store) => {
    // Its selection is new on each render, but nothing told it to render.
    const Inline = () =>
      useStore(
        store,
        () => ({ a: 1 }),
        () => true,
      ).a;
    return function App() {
      return (
        <Shared.Provider value={useN()}>
          <Reader />
          <Field />
          <Old />
          <Inline />
        </Shared.Provider>
      );
    };
  });
  const idle = { parent: 1, wasted: 1 };
  expect(await rendersOf({ n: 1 })).toEqual({
    App: { store: 1 },
    Reader: { context: 1 },
    Field: idle,
    Old: idle,
    Inline: idle,
  });
});

test('an entry that rendered nothing is not given a later commit, and with no panel nothing is read', async () => {
  let setLocal;
  const { line, store, rendersOf } = mount(
    (useN) =>
      function App() {
        setLocal = useState(0)[1];
        return useN();
      },
  );
  expect(await rendersOf({ other: 1 })).toBeUndefined();
  flushSync(() => setLocal(1));
  await rendersOf({ n: 1 });
  expect(line.watched.notes.all('renders')).toMatchObject([{ first: 2, last: 2, entries: 1 }]);
  expect(rankComponents([line.watched, line.watched])).toMatchObject([{ name: 'App', store: 1, state: 0 }]);

  line.connection.receive({ type: 'detach', viewer: 'extension' });
  store.setState({ n: 2 });
  await vi.advanceTimersByTimeAsync(1);
  expect(line.connection.notebook.notes.filter(({ kind }) => kind === 'renders')).toHaveLength(1);
});

test("the advice for a whole log goes by a component's wasted renders, not its useful ones", async () => {
  const { line, rendersOf } = mount((useN, store) => {
    const Clock = () => <p>{useN()}</p>;
    return function App() {
      useStore(store, ({ other }) => other);
      return <Clock />;
    };
  });
  for (const n of [1, 2, 3]) await rendersOf({ n });
  await rendersOf({ other: 1 });
  const clock = rankComponents([line.watched]).find(({ name }) => name === 'Clock')!;
  expect([clock.store, clock.parent, adviceFor(clock.wasteful!)]).toEqual([3, 1, expect.stringContaining('memo')]);
});

test("a layout effect's write gets the commit after it, and a second root is counted", async () => {
  const { line, store, rendersOf } = mount((useN, store) => {
    const Other = () => useStore(store, ({ other }) => other);
    const Still = memo(Other);
    return function App() {
      const n = useN();
      useLayoutEffect(() => {
        if (n === 1) store.setState({ other: 1 });
      }, [n]);
      return (
        <>
          {n}
          <Still />
        </>
      );
    };
  });
  expect(await rendersOf({ n: 1 })).toEqual({ Other: { store: 1 } });
  expect(line.watched.notes.at('renders', 1)).toMatchObject({ last: 1, components: [{ name: 'App' }] });

  const Second = () => useStore(store, ({ n }) => n);
  const root = createRoot(document.createElement('div'));
  flushSync(() => root.render(<Second />));
  expect(await rendersOf({ n: 2 })).toEqual({ App: { store: 1 }, Second: { store: 1 } });
  root.unmount();
});
