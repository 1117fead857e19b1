import { fromMobx } from 'mcrel/adapters/mobx';
import { fromPinia } from 'mcrel/adapters/pinia';
import { connectDevtools } from 'mcrel/bridge';
import { action, observable } from 'mobx';
import { createPinia, defineStore } from 'pinia';
import { createRow, type Row } from './rows';

export interface Table {
  readonly library: 'Pinia' | 'MobX';
  readonly collection: 'array' | 'Map';
  readonly length: number;
}

export type UpdateRow = (isConnected: boolean, times: number, spacingMs: number) => Promise<number>;

type Rows = Row[] | Map<number, Row>;

function toggle(rows: Rows, id: number): void {
  const row = (Array.isArray(rows) ? rows[id] : rows.get(id))!;
  row.done = !row.done;
}

/** Gives the action that changes one row. */
function createStore({ library, collection, length }: Table, isConnected: boolean): (id: number) => void {
  const list = Array.from({ length }, (_, id) => createRow(id));
  const rows: Rows = collection === 'array' ? list : new Map(list.map((row) => [row.id, row]));
  if (library === 'MobX') {
    const store = observable({ rows });
    if (isConnected) connectDevtools(fromMobx(store), { enabled: true });
    return action('toggle', (id: number) => toggle(store.rows, id));
  }
  const pinia = createPinia();
  const store = defineStore('table', {
    state: () => ({ rows }),
    actions: {
      toggle(id: number): void {
        toggle(this.rows, id);
      },
    },
  })(pinia);
  if (isConnected) connectDevtools(fromPinia(pinia), { enabled: true });
  return (id) => store.toggle(id);
}

/** Gives a function that changes one row at a time, and returns the milliseconds spent inside the calls. */
export function prepareLiveRows(table: Table, onEntry: () => void): UpdateRow {
  const [bare, connected] = [createStore(table, false), createStore(table, true)];
  let count = 0;
  return async (isConnected, times, spacingMs) => {
    let inCalls = 0;
    for (let done = 0; done < times; done++, count++) {
      const start = performance.now();
      (isConnected ? connected : bare)((count * 7919) % table.length);
      inCalls += performance.now() - start;
      if (isConnected) onEntry();
      if (spacingMs > 0) await new Promise((resolve) => setTimeout(resolve, spacingMs));
    }
    return inCalls;
  };
}
