import type { Frame } from '@playwright/test';
import { withUnit } from '../report';
import { caughtUp, connect, heapBytes, type Figures, type Rig } from './rig';

const ENTRIES = 100_000;
const SAMPLES = 20;

/** Scrolls the timeline to a fraction of its length, and times a click on a row there until the next frame. */
export function timeSelection(panel: Frame, fraction: number): Promise<number> {
  return panel.evaluate(async (part) => {
    const frame = (): Promise<unknown> => new Promise(requestAnimationFrame);
    const timeline = document.querySelector('[role=listbox]')!;
    timeline.scrollTop = timeline.scrollHeight * part;
    await frame();
    await frame();
    const row = timeline.querySelectorAll<HTMLElement>('[role=option]')[10]!;
    const start = performance.now();
    row.click();
    do await frame();
    while (row.ariaSelected !== 'true');
    return performance.now() - start;
  }, fraction);
}

async function timeJump({ app, panel }: Rig): Promise<number> {
  const jump = await app.evaluateHandle(() => ({
    arrived: new Promise<number>((resolve) => {
      const stop = bench.store.subscribe(() => (stop(), resolve(Date.now())));
      // A jump to an equal state notifies no one, and ends with the bridge's reply.
      addEventListener('mcrel:to-panel', (event) => {
        if ((event as CustomEvent<string>).detail.includes('"type":"reply"')) resolve(Date.now());
      });
    }),
  }));
  const start = await panel
    .getByText('Jump to this state')
    .evaluate((button: HTMLElement) => (button.click(), Date.now()));
  const end = await jump.evaluate(({ arrived }) => arrived);
  await panel.getByRole('button', { name: 'Follow' }).waitFor({ state: 'hidden' });
  return end - start;
}

export async function measureLongHistory(rig: Rig, rows: number): Promise<Figures> {
  const heaps = (): Promise<number[]> => Promise.all([rig.appSession, rig.panelSession].map(heapBytes));
  await connect(rig, rows);
  const before = await heaps();
  for (let done = 0; done < ENTRIES; done += 1_000) await rig.app.evaluate(() => bench.update('pierce', 1_000));
  await caughtUp(rig);
  const [page, panel] = (await heaps()).map((after, side) => (after - before[side]!) / ENTRIES);
  const selections: number[] = [];
  const jumps: number[] = [];
  for (let sample = 0; sample < SAMPLES; sample++) {
    // Steps of the golden ratio land far apart, and cover the range evenly.
    selections.push(await timeSelection(rig.panel, (sample * 0.618) % 1));
    jumps.push(await timeJump(rig));
  }
  return {
    '100,000 entries: page heap for each': withUnit(page!, ' B'),
    '100,000 entries: panel heap for each': withUnit(panel!, ' B'),
    'Slowest selection among them': withUnit(Math.max(...selections), ' ms'),
    'Slowest jump among them': withUnit(Math.max(...jumps), ' ms'),
  };
}
