import { statSync } from 'node:fs';
import { partsOf } from '../../setup/panel-parts';
import { atMost, figure } from '../report';
import { caughtUp, connect, paintedAt, SIZES, type Figures, type Rig } from './rig';

export async function measureSession(rig: Rig): Promise<Figures> {
  const { app, panel, chromium } = rig;
  const { bytes } = await connect(rig, SIZES['12 MB']);
  await app.evaluate(() => bench.update('pierce', 10_000));
  await caughtUp(rig);
  const exportStart = Date.now();
  const file = await chromium.download(() => partsOf(panel).button('Export session').click());
  const importStart = Date.now();
  await panel.locator('input[type=file]').setInputFiles(file);
  const importTime = (await paintedAt(panel, '.offline')) - importStart;
  const { size } = statSync(file);
  return {
    File: `${figure(size / 1e6)} MB`,
    "Ratio to the state's JSON": atMost(size / bytes, 2, '×'),
    Export: `${figure(importStart - exportStart)} ms`,
    Import: atMost(importTime, 5_000, ' ms'),
  };
}
