import type { Table } from '../../apps/bench/live-rows';
import { figure, withUnit } from '../report';
import { withRig, type Figures } from './rig';
import { compareCosts, PACES, type Cost, type Pace } from './update-cost';

function measure(table: Table, pace: Pace): Promise<[Cost, Cost]> {
  return withRig(async (rig) => {
    const update = await rig.app.evaluateHandle((given) => bench.prepareLiveRows(given), table);
    return compareCosts(rig, pace.times, (isConnected) =>
      update.evaluate((run, args) => run(args.isConnected, args.times, args.spacingMs), { isConnected, ...pace }),
    );
  });
}

export async function measureLiveRows(): Promise<Figures[]> {
  const figures: Figures[] = [];
  for (const library of ['Pinia', 'MobX'] as const) {
    for (const collection of ['array', 'Map'] as const) {
      for (const [name, pace] of Object.entries(PACES)) {
        const [, few] = await measure({ library, collection, length: 100 }, pace);
        const [bare, many] = await measure({ library, collection, length: 10_000 }, pace);
        figures.push({
          Rows: `${library}, ${collection}`,
          Updates: name,
          '100 rows': figure(few.inAll),
          '10,000 rows': figure(many.inAll),
          Ratio: withUnit(many.inAll / few.inAll, '×'),
          '10,000, unconnected': figure(bare.inAll),
        });
      }
    }
  }
  return figures;
}
