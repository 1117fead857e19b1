import { openDevtools, openDevtoolsWindow } from '../../setup/chromium/devtools';
import { launchChromium, type Chromium } from '../../setup/chromium/launch';
import { setRecordsScreen } from '../../setup/screen-parts';
import { startServer } from '../../setup/server';
import { figure, median, withUnit } from '../report';
import type { Figures } from './rig';
import { inTurns, timeShopRound } from './shop-round';

const ROUNDS = 9;

type Tools = 'closed' | 'console' | 'panel' | 'screen';

async function timeRun({ context }: Chromium, url: string, tools: Tools): Promise<number> {
  const app = await context.newPage();
  await app.goto(url);
  const panel = tools === 'panel' || tools === 'screen' ? (await openDevtools(app, { width: 1200 })).panel : undefined;
  if (tools === 'console') await openDevtoolsWindow(app);
  await panel?.getByRole('tree', { name: 'State' }).waitFor();
  if (panel) await setRecordsScreen(panel, tools === 'screen');
  // DevTools reads the page's scripts as it opens, and the panel takes the first states.
  await app.waitForTimeout(2_000);
  const time = await timeShopRound(app);
  if (panel) {
    await panel.getByRole('textbox', { name: 'Filter entries' }).fill('Warehouse');
    await panel.getByRole('listbox', { name: 'Timeline' }).getByText('Warehouse').first().waitFor();
  }
  await app.close();
  return time;
}

export async function measureWholePage(): Promise<Figures[]> {
  const server = await startServer();
  const [plain, extended] = [await launchChromium({ extension: false }), await launchChromium()];
  try {
    const url = server.url('/shop/');
    const runs = {
      'No extension, DevTools open': () => timeRun(plain, url, 'console'),
      'No extension, DevTools closed': () => timeRun(plain, url, 'closed'),
      'The panel open, the screen not recorded': () => timeRun(extended, url, 'panel'),
      'The panel open': () => timeRun(extended, url, 'screen'),
    };
    const times = await inTurns(ROUNDS, Object.values(runs));
    return Object.keys(runs).map((name, side) => ({
      Run: name,
      'Page time': figure(median(times[side]!)),
      Ratio: withUnit(median(times[side]!.map((time, round) => time / times[0]![round]!)), '×'),
    }));
  } finally {
    await Promise.all([plain.close(), extended.close(), server.close()]);
  }
}
