import { type } from 'arktype';
import fc from 'fast-check';
import { pierce, Store } from 'mcrel/vanilla';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { connectDevtools } from '../app/connect-devtools';
import { stubWindow, wire } from './wire';

stubWindow();

async function verdicts(line) {
  line.settle();
  await vi.advanceTimersByTimeAsync(60_000);
  line.settle();
  return line.watched.notes.all('rule');
}

const rows = (...prices) => ({ rows: prices.map((price, id) => ({ id, price })), ticks: 0 });
const tick = (store) => store.setState(({ ticks }) => ({ ticks: ticks + 1 }));
const zodSchema = z.object({ rows: z.array(z.object({ price: z.number().min(0) })) });

test.each([
  ['zod', zodSchema, 'rows[1].price', /Too small/],
  ['an async zod schema', zodSchema.refine(async () => true), 'rows[1].price', /Too small/],
  [
    'valibot',
    v.object({ rows: v.array(v.object({ price: v.pipe(v.number(), v.minValue(0)) })) }),
    'rows[1].price',
    /-1/,
  ],
  ['arktype', type({ rows: type({ price: 'number >= 0' }).array() }), 'rows[1].price', /non-negative/],
  ['a predicate', (state) => state.rows.every(({ price }) => price >= 0), '(root)', /returned false/],
  ['a predicate that throws', (state) => state.rows.map(({ price }) => 'x'.repeat(price)), '(root)', /threw: Invalid/],
])('%s marks the one entry that broke it, and a sort does not', async (_, schema, path, message) => {
  const store = new Store(rows(1, 2, 3));
  const line = wire(store, { schema });
  tick(store);
  store.setState({ rows: pierce(1, { price: -1 }) });
  tick(store);
  store.setState((state) => ({ rows: state.rows.toSorted((a, b) => a.price - b.price) }));
  expect(await verdicts(line)).toMatchObject([
    { first: 2, isInherited: false, issues: [{ path, message: expect.stringMatching(message) }] },
  ]);
});

test('no update runs the rule, nor does a page with no panel, and a slow rule is bisected', async () => {
  const store = new Store(rows(1));
  const schema = vi.fn((state) => (vi.advanceTimersByTime(25), state.rows[0].price >= 0));
  const line = wire(store, { schema });
  for (let count = 1; count <= 1_000; count++)
    store.setState({ ticks: count, ...(count === 700 && { rows: pierce(0, { price: -1 }) }) });
  await vi.advanceTimersByTimeAsync(60_000);
  expect(schema).not.toHaveBeenCalled();
  expect(await verdicts(line)).toMatchObject([{ first: 700 }]);
  expect(schema.mock.calls.length).toBeLessThan(16);
});

test('each lasting fault is found at its entry, however slow the rule', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(fc.integer({ min: 1, max: 60 }), { maxLength: 4 }),
      fc.boolean(),
      async (faults, isSlow) => {
        const store = new Store(rows(...Array(61).fill(1)));
        const validate = (state) => (vi.advanceTimersByTime(isSlow ? 30 : 0), zodSchema['~standard'].validate(state));
        const line = wire(store, { schema: { '~standard': { validate } } });
        for (let seq = 1; seq <= 60; seq++)
          store.setState({ rows: pierce(seq, { price: faults.includes(seq) ? -1 : 2 }) });
        expect((await verdicts(line)).map(({ first, issues }) => [first, issues.map(({ path }) => path)])).toEqual(
          faults.toSorted((a, b) => a - b).map((seq) => [seq, [`rows[${seq}].price`]]),
        );
      },
    ),
    { seed: 13, numRuns: 25 },
  );
});

test('a first state that is invalid is not blamed, and a hidden value stays out of the message', async () => {
  const schema = v.object({ pin: v.string(), code: v.string() });
  const options = { schema, redact: ['pin'], stateSanitizer: (state) => ({ ...state, code: 'hidden' }) };
  const line = wire(new Store({ pin: 123, code: 456 }), options);
  const hidden = 'The message is hidden, as it may quote a hidden value.';
  expect(await verdicts(line)).toMatchObject([
    {
      first: 0,
      isInherited: true,
      issues: [
        { path: 'pin', message: hidden },
        { path: 'code', message: hidden },
      ],
    },
  ]);
});

test.each([{ redact: ['card.cvc'] }, { stateSanitizer: () => ({}) }])(
  'a message about the whole state is hidden under %o',
  async (options) => {
    const schema = (state) => {
      throw new Error(JSON.stringify(state));
    };
    const [{ issues }] = await verdicts(wire(new Store({ card: { cvc: 123 } }), { schema, ...options }));
    expect(issues).toEqual([{ path: '(root)', message: expect.stringContaining('is hidden') }]);
  },
);

test('what is no schema is refused by name', () => {
  expect(() => connectDevtools(new Store({}), { enabled: true, schema: { type: 'object' } })).toThrow(
    /Standard Schema/,
  );
  const line = wire(new Store({}), { schema: 'x' });
  line.settle();
  expect(line.watched.status.notices.join()).toContain('No state is checked');
});
