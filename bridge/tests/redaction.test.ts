// @vitest-environment happy-dom
import { pierce, replace, Store } from 'mcrel/vanilla';
import { beforeEach, expect, test, vi } from 'vitest';
import { wire } from './wire';

beforeEach(() => void vi.useFakeTimers());

function redacted(state, ...redact) {
  const store = new Store<any>(state);
  const line = wire(store, { redact });
  line.settle();
  const everythingPosted = () => (line.settle(), line.posted.join());
  return { store, line, everythingPosted };
}

test('a redacted value stays out of the snapshot, patches and labels, and a jump restores the real one', async () => {
  const { store, line, everythingPosted } = redacted({ auth: { token: 'SECRET-1', user: 'ada' } }, 'auth.token');
  store.setState({ auth: { token: 'SECRET-2' } }, 'Log in with SECRET-2');
  store.setState({ auth: replace({ token: { SECRET: 3 }, user: 'bo' }) });
  store.setState({ auth: { token: { SECRET: 4 } } });
  store.setState({ auth: null });
  store.setState({ auth: { token: 'SECRET-5' } });
  expect(everythingPosted()).not.toContain('SECRET');
  expect(line.watched.log!.stateAt(3)).toMatchObject({ auth: { token: { kind: 'redacted' }, user: 'bo' } });
  await line.request({ name: 'jump', seq: 0 });
  expect(store.getState().auth.token).toBe('SECRET-1');
  await expect(
    line.request({ name: 'read', place: { seq: 0, address: ['auth', 'token'] }, offset: 0 }),
  ).rejects.toThrow('redacted');
});

test('a wildcard reaches into arrays, Maps and Records', () => {
  const user = (n) => ({ name: 'shown', pin: `PIN${n}` });
  const { store, everythingPosted } = redacted(
    { list: [user(1)], map: new Map([['a', user(2)]]), record: {} },
    '*.*.pin',
  );
  store.setState(({ list }) => ({
    list: [user(3), ...list],
    map: pierce('a', { pin: 'PIN4' }),
    record: { b: user(5) },
  }));
  expect(everythingPosted()).not.toContain('PIN');
  expect(everythingPosted()).toContain('shown');
});

test('a value is also hidden where it is reached by another path', () => {
  const auth = { pin: 'PIN', token: 'LONG-SECRET' };
  const state: any = { alias: auth, auth, copy: auth.token, byToken: { [auth.token]: 1 } };
  state.self = state;
  const { store, line, everythingPosted } = redacted(state, 'auth.pin', 'auth.token');
  store.setState({ later: replace(auth), byToken: { [auth.token]: 2 } });
  expect(everythingPosted()).not.toMatch(/PIN|SECRET/);
  expect([line.watched.log!.last, line.watched.problem]).toEqual([1, undefined]);
});

test('a change that is narrowed into an object with a redacted field elsewhere stays hidden', () => {
  const users = [1, 2].map((id) => ({ name: `user ${id}`, pin: `PIN${id}` }));
  const { store, everythingPosted } = redacted({ users, selected: users[0] }, 'users.*.pin');
  store.setState({ selected: replace(users[1]) });
  expect(everythingPosted()).not.toContain('PIN');
});

test("a Set's redacted members come and go unseen", () => {
  const { store, line, everythingPosted } = redacted({ codes: new Set(['PIN1']) }, 'codes.*');
  store.setState({ codes: new Set(['PIN1', 'PIN2']) });
  store.setState({ codes: new Set(['PIN2']) });
  expect(everythingPosted()).not.toContain('PIN');
  expect([line.watched.log!.last, (line.watched.log!.head as any).codes.size]).toEqual([2, 1]);
});

test('a password typed key by key is hidden whole, beside a wildcard rule and under a copied path', () => {
  const { store, everythingPosted } = redacted(
    { byId: { a: { password: '' } }, copy: '' },
    'byId["a"].password',
    '*.other',
  );
  for (const password of ['corr', 'correct', 'correct-HORSE']) store.setState({ byId: { a: { password } } });
  store.setState({ copy: 'correct-HORSE' }, 'login correct-HORSE');
  expect(everythingPosted()).not.toContain('HORSE');
});

test('the list of blocked writes hides a secret in a label and in a key', async () => {
  const { store, line, everythingPosted } = redacted({ token: 'OLD-SECRET', cache: {} }, 'token');
  await line.request({ name: 'toggle', toggle: 'locked', on: true });
  store.setState({ token: 'NEW-SECRET', cache: { 'OLD-SECRET': 1 } }, 'log in with NEW-SECRET');
  const { blocked }: any = await line.request({ name: 'writes' });
  expect([blocked[0].name, blocked[0].paths.length]).toEqual(['log in with [redacted]', 2]);
  expect(everythingPosted()).not.toContain('SECRET');
});
