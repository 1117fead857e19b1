import fc from 'fast-check';
import { replace, Store } from 'mcrel/vanilla';
import { expect, test } from 'vitest';
import { answerDiff } from '../inspector/answers/diff';
import { answerHistory } from '../inspector/answers/history';
import { answerLog } from '../inspector/answers/log';
import { answerState } from '../inspector/answers/state';
import { answerWhy } from '../inspector/answers/why';
import { writeSession } from '../inspector/session/write-file';
import { writeTest } from '../inspector/session/write-test';
import { forgetBudget, stubWindow, wire } from './wire';

stubWindow();

const ALL = { room: Infinity, limit: Infinity, offset: 0 };

function open(state, ...redact) {
  const store = new Store<any>(state);
  const line = wire(store, { redact });
  line.reconnect();
  line.settle();
  return { store, line };
}

/** Everything that was posted, and all that can be made of it. */
async function outputsOf(line) {
  line.settle();
  const { watched } = line;
  const { first, last } = watched.log;
  const answers = [answerLog(watched, undefined, ALL), answerHistory(watched, '', undefined, ALL)];
  for (let seq = first; seq <= last; seq++)
    answers.push(
      answerState(watched, '', seq, ALL),
      answerDiff(watched, seq, undefined, ALL),
      await answerWhy(watched, [watched], seq, ALL),
    );
  const file = await writeSession(watched, () => Promise.resolve());
  const generated = writeTest('app', watched.log, first + 1, last);
  return [...line.posted, await file.text(), generated, JSON.stringify(answers)].join('\n');
}

function failWith(store, message) {
  const fail = () => {
    throw new Error(message);
  };
  expect(() => store.setState(fail)).toThrow();
}

test('a long token in a thrown error is masked before the message is cut', async () => {
  const token = 'QZX'.repeat(270);
  const { store, line } = open({ token }, 'token');
  failWith(store, `Bad token ${token}`);
  const outputs = await outputsOf(line);
  expect([outputs.includes('Bad token [redacted]'), outputs.includes('QZX')]).toEqual([true, false]);
});

test('the first and the last of 1,500 passwords are masked in a label', async () => {
  const users = Array.from({ length: 1_500 }, (_, id) => ({ password: `QZX-${id}!` }));
  const { store, line } = open({ users }, 'users.*.password');
  store.setState({ n: 1 }, 'try QZX-0! and QZX-1499!');
  line.settle();
  expect(line.watched.log.at(1).label).toBe('try [redacted] and [redacted]');
});

test("a secret of one store is masked in another's, and the rest of a label stays", () => {
  open({ password: 'a"b\\c', pin: 4821 }, 'password', 'pin');
  const { store, line } = open({});
  store.setState({ header: 'Bearer a"b\\c', other: 'shown' }, `${JSON.stringify({ password: 'a"b\\c' })} with 4821`);
  line.settle();
  expect(line.watched.log.at(1).label).toBe('{"password":"[redacted]"} with [redacted]');
  expect(line.watched.log.head).toMatchObject({ header: { kind: 'redacted' }, other: 'shown' });
});

// No output holds these by chance, so any of them is a leak, however it was escaped or cut.
const TRACE = /Ж|%D0%96|\\u0416|7531/i;
const filler = fc.string({ unit: fc.constantFrom(...'ab"\\/%+& \n=?#\'é'.split(''), '😀'), maxLength: 4 });
const secrets = fc.oneof(
  fc.tuple(filler, filler, fc.constantFrom(1, 1, 200)).map(([a, b, times]) => `Ж${a}ЖЖ${b}Ж`.repeat(times)),
  fc.constantFrom(7531, 97531.5, -7531, 75319753197531975319n),
);

const FORMS = [
  (secret) => secret,
  (secret) => `Bearer ${secret}`,
  (secret) => JSON.stringify({ secret: String(secret) }),
  (secret) => JSON.stringify(JSON.stringify([String(secret)])),
  (secret) => `/api?token=${encodeURIComponent(secret)}`,
  (secret) => new URLSearchParams({ token: secret }).toString(),
  (secret) => `${'.'.repeat(495)}${secret}`,
];

const PLACES = [
  (store, text) => store.setState({ copy: text }),
  (store, text) => store.setState({ list: [{ id: text, n: 1 }] }),
  (store, text) => store.setState({ n: store.getState().n + 1 }, String(text)),
  (store, text) => failWith(store, text),
  (store, text) => store.setState({ error: new Error(text, { cause: text }) }),
  (store, text) => store.setState({ address: new URL(`https://example.com/?q=${encodeURIComponent(text)}`) }),
  (store, text) => store.setState({ byKey: { [text]: { n: store.getState().n } } }),
  (store, text) => store.setState({ map: replace(new Map([[text, new Set([text])]])) }),
  (store, text) => store.setState({ query: replace({ key: ['user', { token: text }] }) }),
  (store, text) => store.setState({ form: new URLSearchParams({ field: text }), symbol: Symbol(text) }),
  (store) => store.setState({ auth: { token: null } }),
];

test('no secret is in an export, a generated test or an answer, wherever it was put', async () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(...PLACES), fc.constantFrom(...FORMS)), {
    minLength: 1,
    maxLength: 6,
  });
  const property = fc.asyncProperty(secrets, steps, async (secret, plan) => {
    forgetBudget();
    const { store, line } = open({ auth: { token: null }, n: 0 }, 'auth.token');
    store.setState({ auth: { token: secret } });
    for (const [place, form] of plan) {
      place(store, form(secret));
      line.settle();
    }
    // Times and ids are digits too.
    const outputs = (await outputsOf(line)).replace(/\b1\d{12}(\.\d+)?|"(store|feed)":"[^"]*"/g, '');
    line.connection.close();
    expect(outputs).not.toMatch(TRACE);
  });
  await fc.assert(property, { seed: 21, numRuns: 150 });
});
