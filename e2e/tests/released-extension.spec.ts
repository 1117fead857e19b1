import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { writeFiles } from '../setup/bundlers';
import { openDevtools } from '../setup/chromium/devtools';
import { launchChromium } from '../setup/chromium/launch';
import { expect, test } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { ROOT } from '../setup/paths';

test('the bridge works under the released extension', async ({ server }, info) => {
  const folder = info.outputPath('extension');
  writeFiles(folder, unzipSync(readFileSync(join(ROOT, 'e2e/released/chrome-2.0.0.zip'))));
  const chromium = await launchChromium({ extension: false, args: [`--load-extension=${folder}`] });
  try {
    const app = await chromium.context.newPage();
    await app.goto(server.url('/search/?library=mcrel'));
    const { panel } = await openDevtools(app);
    const { entries, jumpTo, button } = partsOf(panel);
    await app.getByRole('textbox').fill('la');
    await expect(entries).toHaveText([/Initial/, /search/, /note/, /found/, /see/]);
    await expect(panel.getByRole('tab')).toHaveCount(0);
    await jumpTo('Initial state');
    await expect(app.getByRole('listitem')).toHaveCount(0);
    await button('Back to live').click();
    await expect(app.getByRole('listitem')).toHaveCount(3);
  } finally {
    await chromium.close();
  }
});
