// The page side of the benchmark of render tracking: the same 1,000 components on two stores, one of them connected.
import { Store, useStore } from 'mcrel';
import { connectDevtools } from 'mcrel/bridge';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

type Counter = Store<{ count: number }>;

const ROWS = 1_000;

/** Each has its own subscription. Half of them change on screen, and half select an equal value. */
function Row({ store, index }: { store: Counter; index: number }): ReactNode {
  const { shown } = useStore(store, ({ count }) => ({ shown: index % 2 === 0 ? count : index }));
  return <li className="row">{shown}</li>;
}

function mount(): Counter {
  const store = new Store({ count: 0 });
  const list = document.body.appendChild(Object.assign(document.createElement('ul'), { hidden: true }));
  createRoot(list).render(Array.from({ length: ROWS }, (_, index) => <Row key={index} store={store} index={index} />));
  return store;
}

const [bare, connected] = [mount(), mount()];
connectDevtools(connected, { name: 'rows' });

declare global {
  /** Returns the milliseconds of one update, with its render and commit. */
  function timeCommit(isConnected: boolean): number;
}

globalThis.timeCommit = (isConnected) => {
  const start = performance.now();
  flushSync(() => (isConnected ? connected : bare).setState(({ count }) => ({ count: count + 1 })));
  return performance.now() - start;
};
