import { setTimeout } from 'node:timers/promises';
import type { Contender, Library } from '../../apps/bench/one-by-one';
import { figure, median, withUnit } from '../report';
import { busyMilliseconds, entryPaintedAt, type Figures, type Rig } from './rig';

const UPDATES = 40;
const ROUNDS = 7;
const SERIALIZED = 5;
const COMMITS = 80;
const REST_MS = 150;

/** Notes when each entry was first on the panel's screen. */
function watchArrivals({ panel }: Rig): Promise<{ jsonValue(): Promise<number[]> }> {
  return panel.evaluateHandle(() => {
    const times: number[] = [];
    const slider = document.querySelector<HTMLInputElement>('[aria-label="Time travel"]')!;
    new MutationObserver(() => {
      const last = Number.parseInt(slider.ariaValueText!.slice(1), 10);
      requestAnimationFrame(() => {
        while (times.length < last) times.push(Date.now());
      });
    }).observe(slider, { attributeFilter: ['aria-valuetext'] });
    return times;
  });
}

export async function measureOneByOne(rig: Rig, library: Library, size: string, rows: number): Promise<Figures> {
  const run = await rig.app.evaluateHandle((args) => bench.prepareOneByOne(args.library, args.rows), { library, rows });
  await entryPaintedAt(rig.panel, 0);
  const arrivals = await watchArrivals(rig);
  const made: number[] = [];
  async function timeUpdates(who: Contender, times: number): Promise<number> {
    const before = await busyMilliseconds(rig);
    const starts = await run.evaluate((update, args) => update(args.who, args.times), { who, times });
    if (who === 'connected') made.push(...starts);
    await entryPaintedAt(rig.panel, made.length);
    return (((await busyMilliseconds(rig)) - before) * 1000) / times;
  }
  const rounds: [bare: number, connected: number][] = [];
  while (rounds.length <= ROUNDS)
    rounds.push([await timeUpdates('unconnected', UPDATES), await timeUpdates('connected', UPDATES)]);
  const [bare, connected] = [0, 1].map((side) => median(rounds.slice(1).map((round) => round[side]!))) as [
    number,
    number,
  ];
  const delays = (await arrivals.jsonValue()).map((shown, index) => shown - made[index]!).slice(UPDATES);
  const serializing = await timeUpdates('serializing', SERIALIZED);
  return {
    Store: library,
    State: size,
    Unconnected: figure(bare),
    Connected: figure(connected),
    Ratio: withUnit(connected / bare, '×'),
    'jsan ÷ connected': figure(serializing / connected),
    'Shown after': withUnit(delays.sort((a, b) => a - b)[Math.floor(delays.length * 0.95)]!, ' ms'),
  };
}

export async function measureRenderTracking({ app, panel }: Rig): Promise<Figures> {
  await app.goto(new URL('/bench-renders/', app.url()).href);
  await panel.getByRole('tab', { name: 'Renders' }).click();
  await app.evaluate(() => timeCommit(true));
  await panel.getByText('1,000 renders').waitFor();
  await panel.getByRole('tab', { name: 'Diff' }).click();
  const times: [number[], number[]] = [[], []];
  for (let round = 0; round < COMMITS; round++) {
    for (const [side, samples] of times.entries()) {
      samples.push(await app.evaluate((isConnected) => timeCommit(isConnected), side === 1));
      // The same rest for both, in which the panel draws and the page collects its garbage.
      await setTimeout(REST_MS);
    }
  }
  const [bare, tracked] = times.map((samples) => median(samples.slice(COMMITS / 5))) as [number, number];
  return { Untracked: figure(bare), Tracked: figure(tracked), Ratio: withUnit(tracked / bare, '×') };
}
