import { join } from 'node:path';
import { ROOT } from '../../setup/paths';
import { screenIn, setRecordsScreen } from '../../setup/screen-parts';
import { figure, median, withUnit } from '../report';
import { busyMilliseconds, withRig, type Figures, type Rig } from './rig';
import { inTurns } from './shop-round';

const UPDATES = 20;
const STEPS = 9;

interface Batch {
  readonly json: string;
}

async function timeUpdates(rig: Rig, isRecorded: boolean, isReversal: boolean): Promise<number> {
  const count = isReversal ? 1 : UPDATES;
  await setRecordsScreen(rig.panel, isRecorded);
  // The first snapshot is taken and sent.
  await rig.app.waitForTimeout(600);
  const before = await busyMilliseconds(rig);
  await rig.app.evaluate(`update(${count}, ${isReversal})`);
  await rig.app.waitForTimeout(isReversal ? 500 : 100);
  return ((await busyMilliseconds(rig)) - before) / count;
}

async function compareUpdates(rig: Rig, rounds: number, isReversal: boolean): Promise<[plain: number, ratio: number]> {
  const [plain, recorded] = await inTurns(
    rounds,
    [false, true].map((isOn) => () => timeUpdates(rig, isOn, isReversal)),
  );
  return [median(plain!), median(recorded!.map((time, round) => time / plain![round]!))];
}

/** What the panel gives its player for a snapshot and some updates. */
async function takeRecording({ app, panel }: Rig): Promise<Batch[]> {
  await setRecordsScreen(panel, false);
  await setRecordsScreen(panel, true);
  await app.evaluate(`update(${2 * UPDATES}, false)`);
  await app.waitForTimeout(300);
  await panel.evaluate(`{
    const { postMessage } = MessagePort.prototype;
    window.batches = [];
    MessagePort.prototype.postMessage = function (message) {
      batches.push(...(message?.batches ?? []));
      postMessage.call(this, message);
    };
  }`);
  await panel.getByRole('tab', { name: 'Screen' }).click();
  await screenIn(panel).page.locator('li').first().waitFor();
  return panel.evaluate<Batch[]>('batches');
}

/** Runs in a page. Both players get the same events and steps, in turns, and each step ends with the page laid out. */
async function timeSteps([batches, steps]: readonly [Batch[], number]): Promise<number[][]> {
  const events = batches.flatMap(({ json }) => JSON.parse(json) as { timestamp: number; data: { source?: number } }[]);
  const times = events.filter(({ data }) => data.source === 0).map(({ timestamp }) => timestamp + 0.0005);
  const frame = Object.assign(document.createElement('iframe'), {
    src: '/viewer/assets/player.html',
    width: 900,
    height: 600,
  });
  await new Promise((resolve) => document.body.appendChild(frame).addEventListener('load', resolve));
  const { port1, port2 } = new MessageChannel();
  const answer = (): Promise<unknown> => new Promise((resolve) => (port1.onmessage = resolve));
  frame.contentWindow!.postMessage('mcrel:player', '*', [port2]);
  await answer();
  port1.postMessage({ type: 'load', oldest: 0, batches, files: [] });
  const { Replayer } = Reflect.get(window, 'rrwebReplay') as {
    Replayer: new (events: unknown) => { pause(offset: number): void; iframe: HTMLIFrameElement };
  };
  const peer = new Replayer(events);
  await new Promise((resolve) => setTimeout(resolve, 50));
  const seeks = [
    async (at: number) => {
      port1.postMessage({ type: 'show', time: times[at], outline: [times[at - 1], times[at]] });
      await answer();
      return frame.contentDocument!.querySelector('iframe')!;
    },
    async (at: number) => (peer.pause(times[at]! - events[0]!.timestamp), peer.iframe),
  ];
  const start = times.length >> 1;
  const forward = Array.from({ length: steps }, (_, step) => start + step + 1);
  const results: number[][] = [[], []];
  for (const at of [start, ...forward, ...forward.map((other) => other - 1).reverse()]) {
    const shown = new Set<string>();
    for (const [side, seek] of seeks.entries()) {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 30)));
      const before = performance.now();
      const list = (await seek(at)).contentDocument!.querySelector('ul')!;
      list.getBoundingClientRect();
      results[side]!.push(performance.now() - before);
      shown.add(list.textContent);
    }
    if (shown.size > 1) throw new Error('The players show different pages');
  }
  return results;
}

async function measure(rig: Rig, elements: number): Promise<Figures> {
  const { app, chromium } = rig;
  await app.goto(new URL(`/bench-screen/?elements=${elements}`, app.url()).href);
  await app.evaluate('console.timeStamp = () => {}');
  await rig.panel.getByRole('tree', { name: 'State' }).waitFor();
  const [update, updateRatio] = await compareUpdates(rig, 7, false);
  const [, reversalRatio] = await compareUpdates(rig, 3, true);
  const batches = await takeRecording(rig);
  const page = await chromium.context.newPage();
  await page.goto(new URL('/viewer/', app.url()).href);
  await app.close();
  await page.addScriptTag({ path: join(ROOT, 'node_modules/@rrweb/replay/dist/replay.umd.min.cjs') });
  const [own, peer] = await page.evaluate(timeSteps, [batches, STEPS] as const);
  const compare = (from: number): string => {
    const [ours, theirs] = [own!, peer!].map((times) => median(times.slice(from, from + STEPS))) as [number, number];
    return `${figure(ours)} to ${figure(theirs)}, ${withUnit(ours / theirs, '×')}`;
  };
  return {
    Elements: figure(elements),
    'One row, not recorded': figure(update),
    'Recorded, as a ratio': withUnit(updateRatio, '×'),
    'All rows reversed, as a ratio': withUnit(reversalRatio, '×'),
    'A step forward, to rrweb': compare(1),
    'A step back, to rrweb': compare(1 + STEPS),
  };
}

export async function measureScreen(): Promise<Figures[]> {
  const table: Figures[] = [];
  for (const elements of [1_200, 12_000]) table.push(await withRig((rig) => measure(rig, elements)));
  return table;
}
