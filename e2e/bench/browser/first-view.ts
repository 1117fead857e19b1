import type { UpdateKind } from '../../apps/bench/main';
import { withUnit, figure, percentile } from '../report';
import { caughtUp, connect, entryPaintedAt, heapBytes, type Figures, type Rig } from './rig';

async function measureBytes(rig: Rig, kind: UpdateKind): Promise<number> {
  const counter = await rig.app.evaluateHandle(() => {
    const seen = { bytes: 0, stop: new AbortController() };
    // Not the source map, which the panel asks for once.
    const count = (event: Event): void => {
      const { detail } = event as CustomEvent<string>;
      if (detail.includes('"type":"chunk"')) seen.bytes += detail.length;
    };
    addEventListener('mcrel:to-panel', count, { signal: seen.stop.signal });
    return seen;
  });
  await rig.app.evaluate((which) => bench.update(which, 1), kind);
  await caughtUp(rig);
  return counter.evaluate(({ bytes, stop }) => (stop.abort(), bytes));
}

async function measureLatency({ app, panel }: Rig): Promise<number> {
  const latencies: number[] = [];
  for (let sample = 0; sample < 60; sample++) {
    const painted = entryPaintedAt(panel, (await app.evaluate(() => bench.count)) + 1);
    const start = await app.evaluate(() => {
      const now = Date.now();
      bench.update('pierce', 1);
      return now;
    });
    latencies.push((await painted) - start);
  }
  return percentile(latencies, 0.95);
}

/** What it takes to show a state, and then each single update of it. */
export async function measureFirstView(rig: Rig, rows: number): Promise<Figures> {
  const { bytes, milliseconds } = await connect(rig, rows);
  const longestTask = await rig.app.evaluate(() => bench.longestTask);
  const heap = await heapBytes(rig.panelSession);
  return {
    'First state browsable': withUnit(milliseconds, ' ms'),
    'Page tasks over 50 ms meanwhile': longestTask === 0 ? 'none' : withUnit(longestTask, ' ms'),
    'Panel heap': `${figure(heap / 1e6)} MB${rows < 100_000 ? '' : `, ${withUnit(heap / bytes, '×')}`}`,
    'Posted for one field': withUnit(await measureBytes(rig, 'pierce'), ' B'),
    'Posted for an append': withUnit(await measureBytes(rig, 'append'), ' B'),
    'Update to visible, 95th percentile': withUnit(await measureLatency(rig), ' ms'),
  };
}
