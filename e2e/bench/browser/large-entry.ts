import type { JSHandle, Locator } from '@playwright/test';
import { figure, withUnit } from '../report';
import { caughtUp, connect, heapBytes, paintedAt, SIZES, type Figures, type Rig } from './rig';

const ENTRIES = 100_000;
const RUNS = 5;

interface Seen {
  inputAt: number;
  longestTask: number;
}

/** Notes when the user last clicked or typed in the panel, and its longest task from now on. */
export async function watchPanel({ panel }: Rig): Promise<JSHandle<Seen>> {
  // Playwright's first query loads its own script into the panel, which is a long task.
  await panel.getByRole('listbox').hover();
  return panel.evaluateHandle(() => {
    const seen = { inputAt: 0, longestTask: 0 };
    for (const type of ['input', 'click']) addEventListener(type, () => (seen.inputAt = Date.now()), true);
    new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries()) seen.longestTask = Math.max(seen.longestTask, duration);
    }).observe({ type: 'longtask' });
    return seen;
  });
}

export async function longTasks(seen: JSHandle<Seen>): Promise<Figures> {
  const longest = await seen.evaluate(({ longestTask }) => longestTask);
  return { Measure: 'Panel tasks over 50 ms meanwhile', Result: longest ? `${figure(longest)} ms` : 'none' };
}

export async function measureLargeEntry(rig: Rig): Promise<Figures[]> {
  const { app, panel } = rig;
  await connect(rig, SIZES['12 MB']);
  // Several, so that each is opened for the first time.
  for (let run = 0; run < RUNS; run++) await app.evaluate(() => (bench.update('all', 1), bench.update('pierce', 1)));
  await caughtUp(rig);
  await heapBytes(rig.panelSession);
  const seen = await watchPanel(rig);
  const rowOf = (seq: number): Locator =>
    panel.getByRole('listbox').getByRole('option', { name: new RegExp(`^${seq} `) });
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    const seq = 1 + 2 * run;
    await rowOf(seq + 1).click();
    await paintedAt(panel, '[aria-label=Diff]', `#${seq + 1} `);
    const painted = paintedAt(panel, '[aria-label=Diff] .fold', ' items');
    await rowOf(seq).click();
    times.push((await painted) - (await seen.evaluate(({ inputAt }) => inputAt)));
  }
  return [
    { Measure: 'Opening an entry of 100,000 changes, slowest of 5', Result: withUnit(Math.max(...times), ' ms') },
    await longTasks(seen),
  ];
}

export async function measureFilter(rig: Rig): Promise<Figures[]> {
  const { app, panel } = rig;
  await connect(rig, SIZES['1.2 MB']);
  for (let done = 0; done < ENTRIES; done += 1_000) await app.evaluate(() => bench.update('pierce', 1_000));
  await caughtUp(rig);
  await heapBytes(rig.panelSession);
  const seen = await watchPanel(rig);
  const results: Figures[] = [];
  for (const [what, query, answer] of [
    ['text that is nowhere', 'missing', '0 entries'],
    ['a value in all', 'true', '100,000 entries'],
    ['a path in ten', 'rows[77].done', '10 entries'],
  ] as const) {
    const painted = paintedAt(panel, `.entry-count`, answer, true);
    await panel.getByLabel('Filter entries').fill(query);
    const time = (await painted) - (await seen.evaluate(({ inputAt }) => inputAt));
    results.push({ Measure: `Filtering 100,000 entries for ${what}`, Result: withUnit(time, ' ms') });
  }
  return [...results, await longTasks(seen)];
}
