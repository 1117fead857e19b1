// The page side of the benchmark of the screen: a list of `?elements` elements, four to a row.
import { pierce, Store, useStore } from 'mcrel';
import { connectDevtools } from 'mcrel/bridge';
import { memo, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';

const length = Number(new URLSearchParams(location.search).get('elements')) / 4;
const store = new Store({ rows: Array.from({ length }, (_, id) => ({ id, count: 0 })) });
connectDevtools(store, { name: 'rows', enabled: true });

const Row = memo(function Row({ id, count }: { id: number; count: number }): ReactNode {
  return (
    <li>
      <b>Row {id}</b> <i>{count}</i> <button>Edit</button>
    </li>
  );
});

function List(): ReactNode {
  const rows = useStore(store, (state) => state.rows);
  return (
    <ul>
      {rows.map((row) => (
        <Row key={row.id} {...row} />
      ))}
    </ul>
  );
}

createRoot(document.getElementById('app')!).render(<List />);

let made = 0;

/** Each is laid out and painted before the next. */
async function update(count: number, isReversal: boolean): Promise<void> {
  for (let left = count; left > 0; left--) {
    if (isReversal) store.setState(({ rows }) => ({ rows: rows.toReversed() }), 'Reverse');
    else store.setState({ rows: pierce(made % 20, { count: ++made }) }, 'Count');
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 25)));
  }
}

Object.assign(window, { update });
