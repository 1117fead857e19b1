import { figure, withUnit } from '../report';
import { withRig, type Figures } from './rig';
import { compareCosts, type Cost } from './update-cost';

const PACES = { 'One at a time': { times: 20, spacingMs: 25 }, 'In bursts': { times: 500, spacingMs: 0 } };

function measure(queries: number, pace: { times: number; spacingMs: number }): Promise<[Cost, Cost]> {
  return withRig(async (rig) => {
    const update = await rig.app.evaluateHandle((length) => bench.prepareQueryCache(length), queries);
    return compareCosts(rig, pace.times, (isConnected) =>
      update.evaluate((run, args) => run(args.isConnected, args.times, args.spacingMs), { isConnected, ...pace }),
    );
  });
}

export async function measureQueryCache(): Promise<Figures[]> {
  const table: Figures[] = [];
  for (const [name, pace] of Object.entries(PACES)) {
    const [[, few], [bare, many]] = [await measure(10, pace), await measure(1_000, pace)];
    table.push({
      Updates: name,
      '10 queries': figure(few.inAll),
      '1,000 queries': figure(many.inAll),
      Ratio: withUnit(many.inAll / few.inAll, '×'),
      '1,000, unconnected': figure(bare.inAll),
    });
  }
  return table;
}
