import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { withUnit, figure, median, printTable } from '../report';
import { CONTENDERS, type ContenderName } from './contenders';
import type { Round } from './worker';

const WARM_UP_ROUNDS = 8;
const ROUNDS = 31;

const CASES: readonly (Round & { readonly name: string })[] = [
  { name: '4-level field', shape: 'field', size: 10 },
  ...[1_000, 10_000].flatMap((size) =>
    (['Array', 'Map', 'Record'] as const).map((type) => ({
      name: `${type} of ${figure(size)}`,
      shape: type.toLowerCase() as Round['shape'],
      size,
    })),
  ),
];

/** The contenders take turns in short rounds. Each one's median counts. */
export async function benchStore(): Promise<void> {
  const names = Object.keys(CONTENDERS) as ContenderName[];
  const env = { ...process.env, NODE_ENV: 'production' };
  const workers = names.map((name) => fork(join(import.meta.dirname, 'worker.ts'), [name], { env }));
  const samples = CASES.map(() => names.map((): number[] => []));
  try {
    for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (const [caseIndex, benchCase] of CASES.entries()) {
        for (const [workerIndex, worker] of workers.entries()) {
          worker.send(benchCase);
          const [time] = (await once(worker, 'message')) as [number];
          if (round >= 0) samples[caseIndex]![workerIndex]!.push(time);
        }
      }
    }
  } finally {
    for (const worker of workers) worker.kill();
  }
  const rows = CASES.map(({ name }, caseIndex) => {
    const time = (contender: ContenderName): number => median(samples[caseIndex]![names.indexOf(contender)]!);
    const fastestPeer = Math.min(time('mutative'), time('immer'));
    return {
      Update: name,
      Mcrel: figure(time('mcrel')),
      zustand: figure(time('zustand')),
      Ratio: withUnit(time('mcrel') / time('zustand'), '×'),
      'Ratio, strict': withUnit(time('strict') / time('zustand'), '×'),
      'Mcrel, patches': figure(time('mcrelPatches')),
      mutative: figure(time('mutative')),
      immer: figure(time('immer')),
      'Ratio to the faster': withUnit(time('mcrelPatches') / fastestPeer, '×'),
      'To release 2.0': withUnit(time('mcrel') / time('released'), '×'),
      'To 2.0, patches': withUnit(time('mcrelPatches') / time('releasedPatches'), '×'),
    };
  });
  printTable('Store: µs for one update', rows);
}
