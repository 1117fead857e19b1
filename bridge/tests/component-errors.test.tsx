// @vitest-environment happy-dom
// oxlint-disable react/globals -- The components hand their setters to the tests.
import { Component, createContext, useContext, useState, useSyncExternalStore } from 'react';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { Store } from '../../store/vanilla';
import { fromMcrel } from '../app/adapters/mcrel';
import { openComponentsLayer } from '../app/layers/components';
import { openEventsLayer } from '../app/layers/events';
import { supplyReactHook } from '../app/react/hook';
import { closeConnection, driveLatest, openConnection } from '../app/testing/registry';
import { pageTravel } from '../app/travel/page-travel';

vi.mock('../app/link/registry', () => import('../app/testing/registry'));
vi.spyOn(console, 'error').mockImplementation(() => {});
// A simulated page gets no wrappers, and so would record nothing.
vi.spyOn(pageTravel(), 'canPause', 'get').mockReturnValue(true);
// React 18 relies on the window hearing what a listener throws, as it does in a browser.
window.happyDOM.settings.disableErrorCapturing = false;
supplyReactHook();
const { flushSync } = await import('react-dom');
const { createRoot } = await import('react-dom/client');

const recorder = openEventsLayer();
const events = driveLatest();
openComponentsLayer(recorder);
const components = driveLatest();
let root;

beforeEach(() => {
  root = createRoot(document.body.appendChild(document.createElement('div')));
  components.connection.router.store.own.setWatched(true);
  events.connection.notebook.notes.length = 0;
});
afterEach(async () => {
  components.connection.router.store.own.setWatched(false);
  root.unmount();
  // The errors of one task share a row.
  await new Promise((resolve) => setTimeout(resolve));
});

class Boundary extends Component {
  state = { hasFailed: false };
  static getDerivedStateFromError = () => ({ hasFailed: true });
  render = () => (this.state.hasFailed ? <p>Sorry</p> : this.props.children);
}

const Total = ({ cart }) => <p>{cart.prices.length}</p>;

function errors() {
  const latest = new Map(
    events.connection.notebook.notes.filter(({ kind }) => kind === 'page').map((note) => [note.first, note.event]),
  );
  return [...latest].map(([seq, event]) => ({
    seq,
    ...event,
    changes: event.changes?.map(({ entry, path }) => `${entry.store} ${path}`),
  }));
}
const rendersOf = ({ connection }, seq) =>
  connection.notebook.notes.findLast((note) => note.kind === 'renders' && note.first <= seq && seq <= note.last);

function connect(state) {
  const store = new Store(state);
  const connection = openConnection(fromMcrel(store), { name: 'shop' });
  connection.notebook.watch(1);
  onTestFinished(() => closeConnection(connection));
  const use = (select) =>
    useSyncExternalStore(
      (hear) => store.subscribe(hear),
      () => select(store.getState()),
    );
  return { store, use, driver: driveLatest() };
}

test('a state that crashed its render is an entry, though React never committed it', () => {
  let setCart, setNote;
  function Cart() {
    const [cart, set] = useState({ prices: [1] });
    [, setNote] = useState('');
    setCart = set;
    return <Total cart={cart} />;
  }
  flushSync(() =>
    root.render(
      <Boundary>
        <Cart />
      </Boundary>,
    ),
  );
  flushSync(() => setNote('unrelated'));
  flushSync(() => setCart({ prices: null }));
  const [error] = errors();
  expect(errors()).toMatchObject([
    { source: 'boundary', component: 'Total', boundary: 'Boundary', changes: ['Components Boundary.Cart.cart'] },
  ]);
  const seq = components.log.first + components.labels().lastIndexOf('Cart');
  expect(components.log.at(seq).changes).toMatchObject([{ path: ['Boundary', 'Cart', 'cart', 'prices'], value: null }]);
  expect(rendersOf(components, seq).crash.seq).toBe(error.seq);
  expect(components.log.head).toEqual({ Boundary: { hasFailed: true } });
});

test('a child that React cannot show is the error of the component that gave it', () => {
  let setTitle;
  function Heading() {
    const [title, set] = useState('Hello');
    setTitle = set;
    return <h1>{title}</h1>;
  }
  flushSync(() =>
    root.render(
      <Boundary>
        <Heading />
      </Boundary>,
    ),
  );
  flushSync(() => setTitle({ text: 'Hello' }));
  expect(errors()).toMatchObject([{ source: 'boundary', component: 'Heading', boundary: 'Boundary' }]);
});

test("names a store's changes to what the component was passed, and no others", async () => {
  const { store, use, driver } = connect({ cart: { prices: [1], owner: 'a' }, clock: 0 });
  const Page = () => <Total cart={use(({ cart }) => cart)} />;
  flushSync(() =>
    root.render(
      <Boundary>
        <Page />
      </Boundary>,
    ),
  );
  flushSync(() => store.setState({ cart: { owner: 'b' } }));
  flushSync(() => store.setState({ clock: 1 }));
  await new Promise((resolve) => setTimeout(resolve));
  store.setState({ cart: { prices: null } });
  await vi.waitFor(() =>
    expect(errors()).toMatchObject([{ source: 'boundary', changes: ['shop cart.prices', 'shop cart.owner'] }]),
  );
  expect(rendersOf(driver, 3).crash.seq).toBe(errors()[0].seq);
  expect(rendersOf(driver, 1)).not.toHaveProperty('crash');
});

test('an error that empties the root names the change behind a context that became null', () => {
  const { store, use, driver } = connect({ user: { name: 'Ann' }, other: { name: 'Bo' } });
  const User = createContext(null);
  const Name = () => <p>{useContext(User).name}</p>;
  const Page = () => (
    <User.Provider value={use(({ user }) => user)}>
      <Name />
    </User.Provider>
  );
  flushSync(() => root.render(<Page />));
  try {
    flushSync(() => store.setState({ user: null, other: null }));
  } catch {
    // React 18 throws it again.
  }
  expect(errors()).toMatchObject([{ source: 'uncaught', component: 'Name', changes: ['shop user'] }]);
  expect(rendersOf(driver, 1).crash.seq).toBe(errors()[0].seq);
});
