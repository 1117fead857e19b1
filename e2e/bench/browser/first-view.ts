import type { UpdateKind } from '../../apps/bench/main';
import { atMost, figure, percentile } from '../report';
import { caughtUp, connect, entryPaintedAt, heapBytes, type Figures, type Rig } from './rig';

async function measureBytes(rig: Rig, kind: UpdateKind): Promise<number> {
  const counter = await rig.app.evaluateHandle(() => {
    const seen = { bytes: 0, stop: new AbortController() };
    const count = ({ data }: MessageEvent): void => void (seen.bytes += JSON.stringify(data).length);
    addEventListener('message', count, { signal: seen.stop.signal });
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
    'First state browsable': rows > 100_000 ? `${figure(milliseconds)} ms` : atMost(milliseconds, 2_000, ' ms'),
    'Page tasks over 50 ms meanwhile': longestTask === 0 ? 'none' : atMost(longestTask, 50, ' ms'),
    'Panel heap': `${figure(heap / 1e6)} MB${rows < 100_000 ? '' : `, ${atMost(heap / bytes, 10, '×')}`}`,
    'Posted for one field': atMost(await measureBytes(rig, 'pierce'), 1_000, ' B'),
    'Posted for an append': atMost(await measureBytes(rig, 'append'), 1_000, ' B'),
    'Update to visible, 95th percentile': atMost(await measureLatency(rig), 100, ' ms'),
  };
}
