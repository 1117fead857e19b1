import fc from 'fast-check';
import { expect, test } from '../setup/fixtures';

const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const RUNS = Number(process.env.PROPERTY_RUNS ?? 25);

const FEATURES = [
  'saves at once',
  'saves after a timer',
  'saves with lodash',
  'saves to storage',
  'appends rows',
  'ignores stale rows',
  'aborts stale rows',
  'loads when idle',
  'counts views',
  'ticks',
  'listens',
  'has a toast',
  'has a guard',
  'has a boundary',
  'is strict',
];
const BUTTONS = ['edit', 'next', 'add', 'route', 'sign', 'live', 'toast', 'drawer', 'count', 'say', 'like'];

const library = fc.constantFrom('mcrel', 'redux', 'zustand');
const design = fc.record({ libraries: fc.tuple(library, library), features: fc.subarray(FEATURES, { minLength: 7 }) });
const act = fc.oneof(
  { weight: 6, arbitrary: fc.record({ click: fc.constantFrom(...BUTTONS) }) },
  fc.record({ type: fc.constantFrom('a', 'b') }),
  { weight: 2, arbitrary: fc.record({ wait: fc.constantFrom(20, 100, 450) }) },
);
const jump = fc.record({ jump: fc.constantFrom('data', 'ui'), at: fc.nat(1_000) });
const travel = fc
  .tuple(jump, fc.array(fc.oneof(jump, act, act), { maxLength: 6 }))
  .map(([first, rest]) => ({ travel: [first, ...rest] }));
const steps = fc
  .array(fc.tuple(fc.array(act, { maxLength: 10, size: 'max' }), travel), { minLength: 1, maxLength: 4 })
  .map((rounds) => rounds.flat(2));

test('after any jumps, an app is the same as a twin that was only suspended as long', async ({ openApp, server }) => {
  test.setTimeout(RUNS * 5_000);
  const page = await openApp('/blank/');
  const met: Record<string, number> = {};
  const property = fc.asyncProperty(design, steps, async (...args) => {
    await page.goto(server.url('/twin/'));
    const { travelled, twin, seen } = await page.evaluate((given) => (window as any).playTwins(...given), args);
    expect(travelled).toEqual(twin);
    for (const [what, count] of Object.entries<number>(seen)) met[what] = (met[what] ?? 0) + Math.sign(count);
  });
  await fc.assert(property, {
    seed: SEED,
    numRuns: RUNS,
    includeErrorInReport: true,
    interruptAfterTimeLimit: RUNS * 4_000,
    markInterruptAsFailure: true,
  });
  expect(Object.keys(met).filter((what) => met[what] >= 2)).toEqual([
    'crashes',
    'timers',
    'replies',
    'messages',
    'unsent',
    'unsaved',
  ]);
});
