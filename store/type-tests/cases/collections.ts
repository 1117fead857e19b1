import { remove } from 'mcrel/vanilla';
import { row, store, type Id, type State } from '../fixtures/state';

declare const key: string;
declare const index: number;
declare const id: Id;
declare const status: 'open' | 'done';
const meta = { rank: 1 };
const strayMeta = { rank: 1, stray: 1 };

// Arrays and tuples are assigned whole.
store.setState({ rows: [], grid: [[1], []], pair: [1, { label: 'a', count: 1 }] });
store.setState((state) => ({ rows: [...state.rows, { id: 1, status: 'open', meta }] }));
store.setState((state) => ({ rows: state.rows.map((old) => (old.id ? old : { ...old, status: 'done' })) }));
// @ts-expect-error: part of an element
store.setState({ rows: [{ id: 1 }] });
// @ts-expect-error: too short
store.setState({ pair: [1] });
// @ts-expect-error: unknown key
store.setState(() => ({ pair: [1, { label: 'a', count: 1, stray: 1 }] }));
// @ts-expect-error: unknown key among old elements
store.setState((state) => ({ rows: [...state.rows, { ...row, stray: 1 }] }));
// @ts-expect-error: nested unknown key among old elements
store.setState((state) => ({ rows: [...state.rows, { id: 1, status: 'open', meta: { rank: 1, stray: 1 } }] }));
store.setState((state) => ({
  // @ts-expect-error: nested unknown key among old elements
  rows: state.rows.map((old) => (old.id ? old : { ...old, meta: { rank: 1, stray: 1 } })),
}));

// So are Maps and Sets.
store.setState({ rowMap: new Map(), rowSet: new Set(), frozenMap: new Map([[1, row]]) });
store.setState({ rowMap: new Map([['a', { id: 1, status: 'open', meta }]]) });
store.setState((state) => ({ rowMap: new Map(state.rowMap).set('a', row), rowSet: new Set([...state.rowSet, row]) }));
// @ts-expect-error: wrong key type
store.setState({ rowMap: new Map([[1, row]]) });
// @ts-expect-error: unknown key
store.setState({ rowMap: new Map([['a', { ...row, stray: 1 }]]) });
// @ts-expect-error: nested unknown key
store.setState({ rowSet: new Set([{ ...row, meta: strayMeta }]) });

// Records merge.
store.setState({ byName: { a: { status: 'done' }, 1: { id: 1 } }, byNumber: { 1: { id: 1 } } });
store.setState({ byName: { [key]: { id: 1 } }, byNumber: { [index]: { id: 1 } }, byId: { [id]: 1 } });
store.setState({ byName: { [key]: remove() }, byId: { [id]: remove() } });
// @ts-expect-error: not a row
store.setState({ byName: { a: undefined } });
// @ts-expect-error: unknown key under a computed one
store.setState({ byName: { [key]: { id: 1, stray: 1 } } });
// @ts-expect-error: not a number
store.setState(() => ({ byNumber: { 1: row, a: row } }));

// A computed key must suit some field.
store.setState({ totals: { [status]: 1 } });
// @ts-expect-error: suits no field
store.setState({ totals: { [status]: '1' } });
// @ts-expect-error: every field is required
store.setState({ totals: { [status]: remove() } });

export function setField<K extends keyof State>(field: K, value: State[K]): void {
  store.setState({ [field]: value });
}
