import { statSync } from 'node:fs';
import { Workshop } from '../setup/command';
import { launchChromium } from '../setup/chromium/launch';
import { CORRUPTING_ENTRY, writeLargeSession } from '../setup/large-session';
import { partsOf } from '../setup/panel-parts';
import { figure, median, printTable, withUnit } from './report';

const ROUNDS = 5;
const RATE = 5_000;
const SECONDS = 20;

const PARSE_ONLY = "JSON.parse(require('node:fs').readFileSync(process.argv[1], 'utf8'))";

export async function benchQuery(): Promise<void> {
  const workshop = new Workshop();
  try {
    const file = await writeLargeSession(workshop);
    const entry = String(CORRUPTING_ENTRY);
    const queries = [
      ['log'],
      ['state', 'cart', '--at', '5000'],
      ['diff', '1', '9999'],
      ['history', 'cart.total'],
      ['search', 'legacy'],
      ['why', entry],
    ];
    const runs = [
      { name: 'Node parsing the file', start: () => workshop.node(['-e', PARSE_ONLY, file]) },
      ...queries.map(([name, ...rest]) => ({
        name: `\`${[name, ...rest].join(' ')}\``,
        start: () => workshop.start(name!, file, ...rest),
      })),
    ].map((run) => ({ ...run, times: [] as number[] }));
    for (let round = 0; round < ROUNDS; round++) {
      for (const { start, times } of runs) {
        const began = performance.now();
        const { status, stderr } = await start().ended;
        if (status !== 0) throw new Error(stderr);
        times.push(performance.now() - began);
      }
    }
    printTable(
      `Queries on a session of ${figure(statSync(file).size / 1e6)} MB, start-up included, median of ${ROUNDS}`,
      runs.map(({ name, times }) => ({
        Query: name,
        Time: withUnit(median(times), ' ms'),
        Ratio: withUnit(median(times) / median(runs[0]!.times), '×'),
      })),
    );
  } finally {
    await workshop.close();
  }
}

const STREAM = `
  import { once } from 'node:events';
  import { connectDevtools } from 'mcrel/bridge';
  import { connectRemote } from 'mcrel/remote';
  import { pierce, StrictStore } from 'mcrel/vanilla';

  const store = new StrictStore({ rows: Array.from({ length: 10_000 }, (_, id) => ({ id, text: 'x'.repeat(90), n: 0 })) });
  if (process.argv[2]) {
    connectRemote(process.argv[2]);
    connectDevtools(store, { name: 'stream', maxEntries: ${2 * RATE * SECONDS} });
  }
  await once(process.stdin, 'data');
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  for (let n = 0; n < ${RATE * SECONDS}; await new Promise((resolve) => setTimeout(resolve, 4))) {
    const due = Math.min(${RATE * SECONDS}, ((performance.now() - start) * ${RATE}) / 1000);
    while (n < due) store.setState({ rows: pierce(++n % 10_000, { n }) }, 'Update ' + n);
  }
  const { user, system } = process.cpuUsage(cpu);
  console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, cpu: (user + system) / 1e6, ended: Date.now() }));
  process.stdin.resume();`;

export async function benchRelay(): Promise<void> {
  const workshop = new Workshop();
  const chromium = await launchChromium({ extension: false });
  try {
    const relay = await workshop.serve();
    const script = workshop.write('stream.mjs', STREAM);
    const page = await chromium.context.newPage();
    await page.goto(relay.page);
    const { entry, button } = partsOf(page.mainFrame());
    async function stream(...args: string[]): Promise<{ seconds: number; cpu: number; ended: number }> {
      const app = workshop.node([script, ...args]);
      if (args.length > 0) await entry('Initial state').waitFor();
      app.child.stdin.write('go');
      return JSON.parse(await app.printed(/\{.*\}/)) as never;
    }
    const alone = await stream();
    const { seconds, cpu, ended } = await stream(relay.address);
    await entry(`Update ${RATE * SECONDS}`).waitFor();
    const lag = Date.now() - ended;
    // The panel's own copy is counted, not the app's.
    const file = await chromium.download(() => button('Export session').click());
    const { entries } = JSON.parse((await workshop.mcrel('log', file, '--all', '--json')).stdout) as {
      entries: { label: string }[];
    };
    const arrived = entries.filter(({ label }, seq) => label === `Update ${seq}`).length;
    printTable(`The relay: ${figure(RATE * SECONDS)} updates of 1.2 MB from Node to the served panel`, [
      {
        'Updates a second': figure((RATE * SECONDS) / seconds),
        Lost: String(RATE * SECONDS - arrived),
        'Last shown after': `${lag} ms`,
        "App's CPU time, to unconnected": withUnit(cpu / alone.cpu, '×'),
      },
    ]);
  } finally {
    await chromium.close();
    await workshop.close();
  }
}
