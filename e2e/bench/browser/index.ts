import { printTable } from '../report';
import { measureComponents } from './components';
import { measureSearch, measureTracing } from './find';
import { measureFirstView } from './first-view';
import { measureIdlePages } from './idle';
import { measureFilter, measureLargeEntry } from './large-entry';
import { measureLiveRows } from './live-rows';
import { measureScrolling, measureStream } from './load';
import { measureLongHistory } from './long-history';
import { measureOneByOne, measureRenderTracking } from './one-by-one';
import { measurePolls } from './polls';
import { measureQueryCache } from './query-cache';
import { measureRecorder } from './recorder';
import { SIZES, withRig, type Figures, type Rig } from './rig';
import { measureScreen } from './screen';
import { measureSession } from './session';
import { measureUpdateCost, measureZustand } from './update-cost';
import { measureWholePage } from './whole-page';
import { measureWrappers } from './wrappers';

/** A table with a column for each size of state. Each size gets a browser of its own. */
async function printBySize(title: string, measure: (rig: Rig, rows: number) => Promise<Figures>): Promise<void> {
  const table = new Map<string, Figures>();
  for (const [size, rows] of Object.entries(SIZES)) {
    for (const [name, value] of Object.entries(await withRig((rig) => measure(rig, rows)))) {
      table.set(name, { Measure: name, ...table.get(name), [size]: value });
    }
  }
  printTable(title, [...table.values()]);
}

export const browserBenchmarks: Record<string, () => Promise<void>> = {
  async lone() {
    const table: Figures[] = [];
    for (const library of ['Mcrel', 'Redux Toolkit', 'zustand'] as const) {
      for (const size of ['12 kB', '1.2 MB'] as const)
        table.push(await withRig((rig) => measureOneByOne(rig, library, size, SIZES[size])));
    }
    printTable('Page time for one update at a time, µs', table);
  },
  idle: async () => printTable('Page time for a load with DevTools closed, ms', await measureIdlePages()),
  renders: async () => printTable('A commit of 1,000 components, ms', [await withRig(measureRenderTracking)]),
  wrappers: async () => printTable('Page time for a scripted run of the shop, ms', [await measureWrappers()]),
  page: async () => printTable('The shop with the whole page recorded, ms', await measureWholePage()),
  recorder: async () => printTable('The minified shop, with mcrel/recorder and without', await measureRecorder()),
  screen: async () =>
    printTable('The screen: page time for an update, and the time for a step, in ms', await measureScreen()),
  components: async () => printTable("One component's change of state, µs", await measureComponents()),
  async update() {
    const table: Figures[] = [];
    for (const [size, rows] of Object.entries(SIZES))
      table.push(...(await withRig((rig) => measureUpdateCost(rig, size, rows))));
    printTable('Page time for one update, µs', table);
  },
  zustand: async () =>
    printTable('A zustand store of 1.2 MB: page time for one update, µs', [await withRig(measureZustand)]),
  cache: async () => printTable('A query cache: page time for one update, µs', await measureQueryCache()),
  rows: async () => printTable('Pinia and MobX: page time for a change to one row, µs', await measureLiveRows()),
  view: () => printBySize('Showing a state', measureFirstView),
  history: () => printBySize('A long history', measureLongHistory),
  polls: async () => printTable('Heap growth in 10,000 polls of 200 kB, to the budget', await measurePolls()),
  find: async () =>
    printTable('Finding and explaining', [...(await withRig(measureSearch)), ...(await withRig(measureTracing))]),
  large: async () =>
    printTable('Large entries and long timelines', [
      ...(await withRig(measureLargeEntry)),
      ...(await withRig(measureFilter)),
    ]),
  session: async () => printTable('A session of 12 MB and 10,000 entries', [await withRig(measureSession)]),
  load: async () => printTable('Under load', [await withRig(measureStream), await withRig(measureScrolling)]),
};
