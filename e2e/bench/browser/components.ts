import { setTimeout } from 'node:timers/promises';
import { figure, median, withUnit } from '../report';
import { withPage, type Figures } from './rig';

const ROUNDS = 7;
/** The page's clock is coarser than one change, so a round takes the mean of many. */
const CHANGES = 200;
const REST_MS = 150;
const SHAPES = [
  { name: '100 in a list', size: 100, groups: 1 },
  { name: '10,000 in 100 lists', size: 10_000, groups: 100 },
  { name: '10,000 in one list', size: 10_000, groups: 1 },
];

export function measureComponents(): Promise<Figures[]> {
  return withPage(async ({ app }) => {
    const table: Figures[] = [];
    let smallest: number | undefined;
    for (const { name, size, groups } of SHAPES) {
      await app.goto(new URL(`/bench-components/?size=${size}&groups=${groups}`, app.url()).href);
      const rounds: ReturnType<typeof timeChanges>[] = [];
      while (rounds.length < ROUNDS) {
        rounds.push(await app.evaluate((count) => timeChanges(count), CHANGES));
        await setTimeout(REST_MS);
      }
      if (rounds.some(({ entries }) => entries !== CHANGES)) throw new Error('Not every change was recorded');
      const own = median(rounds.map(({ setter, hook }) => setter + hook)) * 1_000;
      const all = median(rounds.map((round) => round.all)) * 1_000;
      smallest ??= own;
      table.push({
        Components: name,
        React: figure(all - own),
        Mcrel: figure(own),
        Ratio: withUnit(own / smallest, '×'),
      });
    }
    return table;
  });
}
