import { setTimeout } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { distPath } from '../../setup/paths';
import { figure, median, withUnit } from '../report';
import { withPage, type Figures } from './rig';

const ROUNDS = 5;
/** The page's clock is coarser than one change, so a round takes the mean of many. */
const CHANGES = 200;
const REST_MS = 150;
const SHAPES = [
  { name: '100 in a list', size: 100, groups: 1 },
  { name: '10,000 in 100 lists', size: 10_000, groups: 100 },
  { name: '10,000 in one list', size: 10_000, groups: 1 },
];

/** In microseconds. Mcrel's share has React's own part of the setter's call in it. */
async function timeRounds(app: Page, isCold: boolean): Promise<{ own: number; react: number }> {
  const rounds: ReturnType<typeof timeChanges>[] = [];
  while (rounds.length < ROUNDS) {
    rounds.push(await app.evaluate((args) => timeChanges(...args), [CHANGES, isCold] as const));
    await setTimeout(REST_MS);
  }
  if (rounds.some(({ entries }) => entries !== CHANGES)) throw new Error('Not every change was recorded');
  const own = median(rounds.map(({ setter, hook }) => setter + hook)) * 1_000;
  return { own, react: median(rounds.map(({ all }) => all)) * 1_000 - own };
}

export function measureComponents(): Promise<Figures[]> {
  return withPage(async ({ app }) => {
    // The page plays the panel's part, and with a real one open the extension does the same.
    await app.addInitScript({ path: distPath('chrome/scripts/bridge.js') });
    const table: Figures[] = [];
    let smallest: { inLoop: number; alone: number } | undefined;
    for (const { name, size, groups } of SHAPES) {
      await app.goto(new URL(`/bench-components/?size=${size}&groups=${groups}`, app.url()).href);
      const [inLoop, alone] = [await timeRounds(app, false), await timeRounds(app, true)];
      smallest ??= { inLoop: inLoop.own, alone: alone.own };
      table.push({
        Components: name,
        'React, cold': figure(alone.react),
        'Mcrel, cold': figure(alone.own),
        'Ratio, cold': withUnit(alone.own / smallest.alone, '×'),
        'React, in a loop': figure(inLoop.react),
        'Mcrel, in a loop': figure(inLoop.own),
        'Ratio, in a loop': withUnit(inLoop.own / smallest.inLoop, '×'),
      });
    }
    return table;
  });
}
