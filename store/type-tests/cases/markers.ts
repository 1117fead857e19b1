import { pierce, pierceMany, remove, replace, Store } from 'mcrel/vanilla';
import { row, store } from '../fixtures/state';

declare const index: number;
declare const flag: boolean;

store.setState({ rows: pierce(index, { status: 'done', onPick: (picked) => picked.toFixed() }) });
store.setState({ frozenRows: pierce(0, { meta: { rank: 1 } }), frozenMap: pierce(1, { id: 1 }) });
store.setState({ grid: pierce(0, pierce(1, 2)), tree: { children: pierce(0, { children: pierce(1, { value: 2 }) }) } });
store.setState((state) => ({ rows: pierce(0, state.rows[1] ?? row) }));
store.setState({ rows: pierce(0, flag ? { id: 1 } : remove()) });
new Store([1, 2]).setState(pierce(0, 1));
// @ts-expect-error: wrong key type
store.setState({ rows: pierce('a', { id: 1 }) });
// @ts-expect-error: wrong key type
store.setState({ rowMap: pierce(0, { id: 1 }) });
// @ts-expect-error: wrong value type
store.setState({ rows: pierce(0, { id: '1' }) });
// @ts-expect-error: required field
store.setState({ rows: pierce(0, { id: undefined }) });
// @ts-expect-error: wrong value type, two arrays down
store.setState({ grid: pierce(0, pierce(1, '2')) });
// @ts-expect-error: an object
store.setState({ user: pierce(0, { age: 1 }) });
// @ts-expect-error: a Record
store.setState({ byName: pierce('a', { id: 1 }) });
// @ts-expect-error: a Set
store.setState({ rowSet: pierce(row, row) });
// @ts-expect-error: not a Map, for all its methods
store.setState({ query: pierce('a', 'b') });

// A marker made beforehand is checked where it is used.
const finish = pierce(0, { status: 'done' });
const strayPierce = pierce(0, { id: 1, stray: 1 });
const strayReplace = replace({ ...row, stray: 1 });
store.setState({ rows: finish });
// @ts-expect-error: unknown key
store.setState({ rows: strayPierce });
// @ts-expect-error: unknown key
store.setState({ byName: { a: strayReplace } });

store.setState({ pair: pierce(1, { label: 'a' }) });
store.setState({ pair: pierce(index, 1) });
// @ts-expect-error: the update of another slot
store.setState({ pair: pierce(0, { label: 'a' }) });
// @ts-expect-error: no such slot
store.setState({ pair: pierce(2, 1) });

store.setState({
  rows: pierceMany([
    [0, { status: 'done' }],
    [1, { id: 2 }],
    [2, remove()],
  ]),
});
store.setState((state) => ({ rows: pierceMany(state.rows.map((_, at) => [at, { status: 'done' }])) }));
// @ts-expect-error: unknown key in one entry
// prettier-ignore
store.setState({ rows: pierceMany([[0, { id: 1 }], [1, { id: 1, stray: 1 }]]) });
// @ts-expect-error: wrong key type
store.setState({ rows: pierceMany([['a', { id: 1 }]]) });

store.setState({ rowMap: pierce('a', replace({ id: 1, status: 'open', meta: { rank: 1 } })) });
store.setState((state) => ({ user: replace(state.user), rows: replace(state.rows), payload: replace({ a: 1 }) }));
// @ts-expect-error: not whole
store.setState({ user: replace({ age: 1 }) });
// @ts-expect-error: markers inside are not resolved
store.setState({ byName: replace({ a: remove() }) });

store.setState({ user: remove(), extra: remove(), rows: pierce(0, remove()), rowMap: pierce('a', remove()) });
// @ts-expect-error: required
store.setState({ loaded: remove() });
// @ts-expect-error: required, though its keys are not
store.setState({ byName: remove() });
// @ts-expect-error: required
store.setState({ totals: { open: remove() } });
// @ts-expect-error: required, though of unknown type
store.setState({ payload: remove() });
// @ts-expect-error: required, in one branch
store.setState({ payload: flag ? remove() : 1 });
// @ts-expect-error: required
store.setState({ rows: pierce(0, { id: remove() }) });
// @ts-expect-error: a tuple has a fixed length
store.setState({ pair: pierce(0, remove()) });
// @ts-expect-error: the whole state
store.setState(remove());
