import { figure, percentile } from '../report';
import { timeSelection } from './long-history';
import { caughtUp, connect, paintedAt, SIZES, type Figures, type Rig } from './rig';

export async function measureStream(rig: Rig): Promise<Figures> {
  const { app, panel } = rig;
  await connect(rig, SIZES['1.2 MB']);
  await app.evaluate(() => bench.update('pierce', 1_000));
  await caughtUp(rig);
  const unlisted = async (): Promise<number> =>
    (await app.evaluate(() => bench.count)) -
    Number(await panel.locator('[role=option]').first().getAttribute('aria-setsize'));
  const unlistedBefore = await unlisted();
  const start = Date.now();
  const stream = { endedAt: 0 };
  const streaming = app.evaluate(() => bench.stream(5_000, 20)).finally(() => (stream.endedAt = Date.now()));
  await paintedAt(panel, '[aria-label="Time travel"][max^="5"]');
  const selections: number[] = [];
  while (stream.endedAt === 0) selections.push(await timeSelection(panel, (selections.length * 0.618) % 0.9));
  await streaming;
  await caughtUp(rig);
  const lag = Date.now() - stream.endedAt;
  const lost = (await unlisted()) - unlistedBefore;
  return {
    Measure: `100,000 updates in ${figure((stream.endedAt - start) / 1000)} s, 1.2 MB`,
    Result: `${lost} lost; the last shown after ${lag} ms; a selection meanwhile ${figure(percentile(selections, 0.95))} ms at the 95th percentile`,
  };
}

export async function measureScrolling(rig: Rig): Promise<Figures> {
  await connect(rig, SIZES['12 MB']);
  await rig.panel.getByRole('treeitem').click();
  const frames = await rig.panel.getByRole('tree').evaluate(async (tree) => {
    const times: number[] = [];
    for (let last = await new Promise(requestAnimationFrame); times.length < 300;) {
      tree.scrollTop += 400;
      const now = await new Promise(requestAnimationFrame);
      times.push(now - last);
      last = now;
    }
    return times;
  });
  return {
    Measure: 'Scrolling an open array of 100,000 items, 20 rows a frame',
    Result: `${figure(1000 / (frames.reduce((sum, time) => sum + time) / frames.length))} frames a second; ${figure(percentile(frames, 0.95))} ms a frame at the 95th percentile`,
  };
}
