import { launchChromium, type Chromium } from '../../setup/chromium/launch';
import { startServer } from '../../setup/server';
import { figure, median, withUnit } from '../report';
import { busyMilliseconds, type Figures } from './rig';
import { inTurns } from './shop-round';

const ROUNDS = 31;
const PAGES = { 'A blank page': '/idle/0', 'Twenty frames': '/idle/20' };

/** A page of one line and one statement, with that many such frames. */
const pageWith = (frames: number): string =>
  `<!doctype html><p>Idle</p><script>document.title = 'Idle'</script>${'<iframe src="/idle/0"></iframe>'.repeat(frames)}`;

/** In a new tab, from the navigation until the page has come to rest. */
async function timeLoad({ context }: Chromium, url: string): Promise<number> {
  const app = await context.newPage();
  const appSession = await context.newCDPSession(app);
  await appSession.send('Performance.enable', { timeDomain: 'threadTicks' });
  await app.goto(url);
  await app.waitForTimeout(300);
  return busyMilliseconds({ appSession }).finally(() => app.close());
}

export async function measureIdlePages(): Promise<Figures[]> {
  const server = await startServer(undefined, undefined, ({ url = '' }, response) => {
    response.writeHead(200, { 'Content-Type': 'text/html' }).end(pageWith(Number(url.split('/')[2]) || 0));
    return true;
  });
  const browsers = [await launchChromium({ extension: false }), await launchChromium()];
  try {
    const rows: Figures[] = [];
    for (const [name, path] of Object.entries(PAGES)) {
      const [without, extended] = await inTurns(
        ROUNDS,
        browsers.map((browser) => () => timeLoad(browser, server.url(path))),
      );
      const ratio = median(extended!.map((time, round) => time / without![round]!));
      rows.push({
        Page: name,
        'No extension': figure(median(without!)),
        'With it': figure(median(extended!)),
        Ratio: withUnit(ratio, '×'),
      });
    }
    return rows;
  } finally {
    await Promise.all([server.close(), ...browsers.map((browser) => browser.close())]);
  }
}
