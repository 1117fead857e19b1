import { partsOf } from '../../setup/panel-parts';
import { withUnit, figure } from '../report';
import { connect, paintedAt, SIZES, type Figures, type Rig } from './rig';
import { compareUpdates } from './update-cost';

export async function measureSearch(rig: Rig): Promise<Figures[]> {
  await connect(rig, SIZES['12 MB']);
  const { panel } = rig;
  const typing = await panel.evaluateHandle(() => {
    const seen = { inputAt: 0, longestTask: 0 };
    addEventListener('input', () => (seen.inputAt = Date.now()), true);
    new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries()) seen.longestTask = Math.max(seen.longestTask, duration);
    }).observe({ type: 'longtask' });
    return seen;
  });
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
  const longest = await typing.evaluate(({ longestTask }) => longestTask);
  return [
    ...results,
    { Measure: 'Panel tasks over 50 ms meanwhile', Result: longest ? `${figure(longest)} ms` : 'none' },
  ];
}

export async function measureTracing(rig: Rig): Promise<Figures> {
  await connect(rig, SIZES['1.2 MB'], 10_000);
  const [, plain] = await compareUpdates(rig, 'pierce', 2_000);
  await partsOf(rig.panel).choose('Capture call sites');
  await rig.app.waitForFunction(() => sessionStorage.length > 0);
  const [, traced] = await compareUpdates(rig, 'pierce', 2_000);
  return {
    Measure: 'Page time for an update with call sites captured, 1.2 MB',
    Result: `${figure(traced.inAll)} µs, ${figure(traced.inAll / plain.inAll)}× the time without`,
  };
}
