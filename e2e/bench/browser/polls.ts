import { withUnit } from '../report';
import { entryPaintedAt, heapBytes, withPage, withRig, type Figures, type Rig } from './rig';
import type { Poller } from '../../apps/bench/polls';

const POLLERS: readonly Poller[] = ['zustand', 'Redux Toolkit', 'Mcrel', 'TanStack Query'];
const BUDGET_BYTES = 64 * 2 ** 20;
const POLLS = 10_000;
/** The panel catches up after each batch, as it would between polls that are a second apart. */
const BATCH = 50;
const SAMPLE_EVERY = 1_000;

type Sides = Pick<Rig, 'app' | 'appSession'> & Partial<Rig>;

/** The growth of the page's heap, and of the panel's: the most in each half of the run, as a share of the budget. */
async function measure({ app, appSession, panel, panelSession }: Sides, poller: Poller): Promise<string[]> {
  const sessions = panelSession ? [appSession, panelSession] : [appSession];
  const poll = await app.evaluateHandle((name) => bench.preparePolls(name), poller);
  const before = await Promise.all(sessions.map(heapBytes));
  const peaks = sessions.map(() => [0, 0]);
  for (let count = 0; count < POLLS;) {
    count = await poll.evaluate((run, times) => run(times), BATCH);
    if (panel) await entryPaintedAt(panel, count);
    if (count % SAMPLE_EVERY !== 0) continue;
    const half = count > POLLS / 2 ? 1 : 0;
    for (const [side, session] of sessions.entries())
      peaks[side]![half] = Math.max(peaks[side]![half]!, (await heapBytes(session)) - before[side]!);
  }
  return peaks.map((halves) => halves.map((bytes) => withUnit(bytes / BUDGET_BYTES, '×')).join(', '));
}

/** Each has a browser of its own. Only heaps are read, so they can run at once. */
export function measurePolls(): Promise<Figures[]> {
  return Promise.all(
    POLLERS.map(async (poller) => {
      const [closed] = await withPage((sides) => measure(sides, poller));
      const [page, panel] = await withRig((rig) => measure(rig, poller));
      return { Store: poller, 'Page, panel closed': closed!, 'Page, panel open': page!, Panel: panel! };
    }),
  );
}
