import { pierce, remove, Store } from 'mcrel/vanilla';
import { wire } from './wire';

export class Money {
  constructor(readonly cents: number) {}
}

/** A store with a value of every kind, and a history with a change of every kind. */
export function sampleLine() {
  const key = { id: 'key' };
  const shared = { city: 'Zürich' };
  const store = new Store<any>({
    rows: [1, 2, 3].map((id) => ({ id, done: false })),
    odd: [
      1n,
      NaN,
      -Infinity,
      -0,
      undefined,
      Symbol('s'),
      new Date(NaN),
      Object.assign([], { 1: 'b' }),
      '\ud800',
      /a/g,
      '日本語 😀',
    ],
    byKey: new Map([[key, { n: 0 }]]),
    tags: new Set(['a']),
    awkward: JSON.parse('{"z":1,"a.b":2,"":3,"__proto__":4,"$type":5}'),
    price: new Money(5),
    bytes: Uint8Array.of(1, 2),
    link: new URL('https://example.com/'),
    save() {},
    home: shared,
    work: shared,
    auth: { token: 'SECRET-1' },
  });
  const line = wire(store, { name: 'sample', redact: ['auth.token'] });
  store.setState({ rows: pierce(1, { done: true }) }, 'Finish "two"');
  store.setState(({ rows }) => ({ rows: [rows[2], rows[0], rows[1], { id: 4, done: false }] }), 'Reorder');
  store.setState({ byKey: pierce(key, { n: 1 }), tags: new Set(['a', 'b']), awkward: { 'a.b': remove() } });
  store.setState({ price: new Money(7), auth: { token: 'SECRET-2' }, at: new Date(1) }, 'Pay');
  line.settle();
  return { store, line };
}
