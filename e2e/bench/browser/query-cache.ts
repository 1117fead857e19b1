import { figure, withUnit } from '../report';
import { withRig, type Figures } from './rig';
import { compareCosts, PACES, type Cost, type Pace } from './update-cost';

function measure(queries: number, pace: Pace): Promise<[Cost, Cost]> {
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
