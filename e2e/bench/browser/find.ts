import { withUnit, figure } from '../report';
import { longTasks, watchPanel } from './large-entry';
import { connect, entryPaintedAt, paintedAt, SIZES, type Figures, type Rig } from './rig';
import { compareUpdates } from './update-cost';

export async function measureSearch(rig: Rig): Promise<Figures[]> {
  await connect(rig, SIZES['12 MB']);
  const { panel } = rig;
  const typing = await watchPanel(rig);
  const results: Figures[] = [];
  for (const [where, query] of [
    ['in the last row only', 'row 99999 of'],
    ['in every row', 'ALPHA'],
  ] as const) {
    const painted = paintedAt(panel, '.match-count', '1 of');
    await panel.getByRole('searchbox').fill(query);
    const time = (await painted) - (await typing.evaluate(({ inputAt }) => inputAt));
    results.push({
      Measure: `Search at 12 MB, first match shown, for text ${where}`,
      Result: withUnit(time, ' ms'),
    });
    await panel.getByRole('searchbox').clear();
  }
  return [...results, await longTasks(typing)];
}

export async function measureTracing(rig: Rig): Promise<Figures[]> {
  await connect(rig, SIZES['1.2 MB'], 10_000);
  // Unmeasured, so that the first of the three does not pay for compiling the bridge.
  await compareUpdates(rig, 'pierce', 2_000);
  const times: number[] = [];
  for (const trace of [false, undefined, true]) {
    await rig.app.evaluate((option) => bench.connect(10_000, option), trace);
    await entryPaintedAt(rig.panel, 0);
    await paintedAt(rig.panel, '[role=treeitem]');
    times.push((await compareUpdates(rig, 'pierce', 2_000))[1].inAll);
  }
  return ['within the budget', 'for every update'].map((which, index) => ({
    Measure: `Page time in a burst at 1.2 MB, with call sites ${which}`,
    Result: `${figure(times[index + 1]!)} µs, ${figure(times[index + 1]! / times[0]!)}× the time with none`,
  }));
}
