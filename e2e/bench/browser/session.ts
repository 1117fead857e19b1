import { statSync } from 'node:fs';
import { partsOf } from '../../setup/panel-parts';
import { withUnit, figure } from '../report';
import { caughtUp, connect, paintedAt, SIZES, type Figures, type Rig } from './rig';

export async function measureSession(rig: Rig): Promise<Figures> {
  const { app, panel, chromium } = rig;
  const { bytes } = await connect(rig, SIZES['12 MB']);
  await app.evaluate(() => bench.update('pierce', 10_000));
  await caughtUp(rig);
  const exportStart = Date.now();
  const file = await chromium.download(() => partsOf(panel).button('Export session').click());
  const exportTime = Date.now() - exportStart;
  // The import starts when the panel has the file. Playwright takes far longer to hand it over than a file dialog.
  const chosen = await panel.evaluateHandle(() => ({
    at: new Promise<number>((resolve) => addEventListener('change', () => resolve(Date.now()), true)),
  }));
  const painted = paintedAt(panel, '.offline');
  await panel.locator('input[type=file]').setInputFiles(file);
  const importTime = (await painted) - (await chosen.evaluate(({ at }) => at));
  const { size } = statSync(file);
  return {
    File: `${figure(size / 1e6)} MB`,
    "Ratio to the state's JSON": withUnit(size / bytes, '×'),
    Export: `${figure(exportTime)} ms`,
    Import: withUnit(importTime, ' ms'),
  };
}
