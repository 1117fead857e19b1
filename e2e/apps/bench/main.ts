// The page side of the browser benchmarks.
import jsan from 'jsan';
import { connectDevtools } from 'mcrel/bridge';
import { pierce, Store } from 'mcrel/vanilla';
import { devtools } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import type { Table, UpdateRow } from './live-rows';
import { prepareOneByOne } from './one-by-one';
import { preparePolls } from './polls';
import { prepareQueryCache, type UpdateQuery } from './query-cache';
import { createRow, toggleRow, type Row } from './rows';

export type UpdateKind = 'pierce' | 'map' | 'append' | 'all';

class Bench {
  store: Store<{ rows: Row[] }> = new Store({ rows: [] as Row[] });
  /** A store with the same state that is never connected. */
  twin: Store<{ rows: Row[] }> = this.store;
  connectedAt: number = 0;
  /** Counts the updates, and so numbers the entries. */
  count: number = 0;
  longestTask: number = 0;
  disconnect: () => void = () => {};
  readonly prepareOneByOne: typeof prepareOneByOne = prepareOneByOne;
  readonly preparePolls: typeof preparePolls = preparePolls;

  /** Returns the size of the state as JSON. */
  create(length: number): number {
    this.disconnect();
    this.store = new Store({ rows: Array.from({ length }, (_, id) => createRow(id)) });
    this.twin = new Store({ rows: this.store.getState().rows as Row[] });
    return this.store.getState().rows.reduce((sum, row) => sum + JSON.stringify(row).length + 1, 0);
  }

  connect(maxEntries: number, trace?: boolean): void {
    this.count = this.longestTask = 0;
    this.connectedAt = performance.now();
    this.disconnect = connectDevtools(this.store, {
      name: 'bench',
      enabled: true,
      maxEntries,
      ...(trace !== undefined && { trace }),
    });
  }

  /** Returns the milliseconds spent inside the calls. */
  update(kind: UpdateKind, times: number, store: Store<{ rows: Row[] }> = this.store): number {
    const first = this.count;
    if (store === this.store) this.count += times;
    const start = performance.now();
    for (let done = 0; done < times; done++) {
      const { rows } = store.getState();
      const index = ((first + done) * 7919) % rows.length;
      if (kind === 'pierce') store.setState({ rows: pierce(index, { done: !rows[index]!.done }) });
      else if (kind === 'map') store.setState({ rows: toggleRow(rows as Row[], index) });
      else if (kind === 'all') store.setState({ rows: (rows as Row[]).map((row) => ({ ...row, done: !row.done })) });
      else store.setState({ rows: [...rows, createRow(rows.length)] });
    }
    return performance.now() - start;
  }

  /** A zustand store behind its own devtools middleware, and one without. Gives a function that updates either. */
  createZustand(): (isConnected: boolean, times: number) => number {
    const initial = (): { rows: readonly Row[] } => ({ rows: this.store.getState().rows as Row[] });
    const bare = createStore(initial);
    const connected = createStore(devtools(initial, { enabled: true }));
    this.count = 0;
    return (isConnected, times) => {
      const start = performance.now();
      for (let done = 0; done < times; done++) {
        const toggle = ({ rows }: { rows: readonly Row[] }): { rows: Row[] } => ({
          rows: toggleRow(rows, (done * 7919) % rows.length),
        });
        if (isConnected) connected.setState(toggle, false, 'toggle');
        else bare.setState(toggle);
      }
      if (isConnected) this.count += times;
      return performance.now() - start;
    };
  }

  prepareQueryCache(queries: number): UpdateQuery {
    return prepareQueryCache(queries, () => this.count++);
  }

  /** Loaded on demand, so that Vue and MobX are not in the other benchmarks' heaps. */
  async prepareLiveRows(table: Table): Promise<UpdateRow> {
    const { prepareLiveRows } = await import('./live-rows');
    return prepareLiveRows(table, () => this.count++);
  }

  /** Milliseconds for what Redux DevTools does on each update. */
  serialize(): number {
    const start = performance.now();
    jsan.stringify(this.store.getState(), undefined, undefined, true);
    return performance.now() - start;
  }

  async stream(perSecond: number, seconds: number): Promise<void> {
    const start = performance.now();
    const last = this.count + perSecond * seconds;
    for (const first = this.count; this.count < last;) {
      await new Promise((resolve) => setTimeout(resolve, 4));
      const due = Math.min(last, first + Math.floor(((performance.now() - start) * perSecond) / 1000));
      this.update('pierce', due - this.count);
    }
  }
}

declare global {
  var bench: Bench;
}

globalThis.bench = new Bench();

new PerformanceObserver((list) => {
  for (const { startTime, duration } of list.getEntries()) {
    if (startTime + duration > bench.connectedAt) bench.longestTask = Math.max(bench.longestTask, duration);
  }
}).observe({ type: 'longtask' });
