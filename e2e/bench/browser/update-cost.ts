import type { UpdateKind } from '../../apps/bench/main';
import { withUnit, figure, median } from '../report';
import { busyMilliseconds, caughtUp, connect, SIZES, type Figures, type Rig } from './rig';

const WARM_UP_ROUNDS = 3;
const ROUNDS = 9;

export interface Pace {
  readonly times: number;
  readonly spacingMs: number;
}

export const PACES: Record<string, Pace> = {
  'One at a time': { times: 20, spacingMs: 25 },
  'In bursts': { times: 500, spacingMs: 0 },
};

export interface Cost {
  /** Microseconds inside `setState`. */
  readonly inCall: number;
  /** Microseconds of all the page's work, with the encoding and posting that follow. */
  readonly inAll: number;
}

/** Bursts of `times` updates go to the unconnected and the connected store in turn. Gives the median for one update. */
export async function compareCosts(
  rig: Rig,
  times: number,
  burst: (isConnected: boolean) => Promise<number>,
): Promise<[bare: Cost, connected: Cost]> {
  const samples: [Cost[], Cost[]] = [[], []];
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const [side, costs] of samples.entries()) {
      const before = await busyMilliseconds(rig);
      const inCall = await burst(side === 1);
      await caughtUp(rig);
      const inAll = (await busyMilliseconds(rig)) - before;
      if (round >= 0) costs.push({ inCall: (inCall * 1000) / times, inAll: (inAll * 1000) / times });
    }
  }
  const summarize = (costs: Cost[]): Cost => ({
    inCall: median(costs.map(({ inCall }) => inCall)),
    inAll: median(costs.map(({ inAll }) => inAll)),
  });
  return [summarize(samples[0]), summarize(samples[1])];
}

export function compareUpdates(rig: Rig, kind: UpdateKind, times: number): Promise<[bare: Cost, connected: Cost]> {
  return compareCosts(rig, times, (isConnected) =>
    rig.app.evaluate((args) => bench.update(args.kind, args.times, args.isConnected ? bench.store : bench.twin), {
      kind,
      times,
      isConnected,
    }),
  );
}

async function timeSerializing({ app }: Rig, rounds: number): Promise<number> {
  const times: number[] = [];
  while (times.length < rounds) times.push(await app.evaluate(() => bench.serialize()));
  return median(times) * 1000;
}

export async function measureUpdateCost(rig: Rig, size: string, rows: number): Promise<Figures[]> {
  await connect(rig, rows, 10_000);
  const costs = {
    '`pierce`': await compareUpdates(rig, 'pierce', Math.min(5_000, 4e7 / rows)),
    '`rows.map`': await compareUpdates(rig, 'map', Math.min(5_000, 1e7 / rows)),
  };
  const jsan = await timeSerializing(rig, rows > 100_000 ? 1 : 5);
  return Object.entries(costs).map(([update, [bare, connected]]) => ({
    State: size,
    Update: update,
    Unconnected: figure(bare.inAll),
    Connected: figure(connected.inAll),
    Ratio: withUnit(connected.inAll / bare.inAll, '×'),
    'Ratio inside `setState`': `${figure(connected.inCall / bare.inCall)}×`,
    jsan: figure(jsan),
    'jsan ÷ connected': figure(jsan / connected.inAll),
  }));
}

export async function measureZustand(rig: Rig): Promise<Figures> {
  const times = 1_000;
  const update = await rig.app.evaluateHandle((rows) => (bench.create(rows), bench.createZustand()), SIZES['1.2 MB']);
  const [bare, connected] = await compareCosts(rig, times, (isConnected) =>
    update.evaluate((run, args) => run(args.isConnected, args.times), { isConnected, times }),
  );
  return {
    Unconnected: figure(bare.inAll),
    'With the devtools middleware': figure(connected.inAll),
    Ratio: withUnit(connected.inAll / bare.inAll, '×'),
    jsan: figure(await timeSerializing(rig, 5)),
  };
}
