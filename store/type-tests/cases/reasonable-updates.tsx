import {
  append,
  createStrictStore,
  pierce,
  pierceMany,
  pierceWhere,
  remove,
  replace,
  setField,
  Store,
  StrictStore,
  useMcrelState,
  useStrictState,
  within,
  withinDefined,
  type DeepReadonly,
  type StrictSetState,
} from 'mcrel';
import {
  admin,
  app,
  flag,
  guest,
  id,
  key,
  loose,
  strict,
  user,
  visitor,
  type App,
  type Form,
  type User,
} from '../fixtures/app';
import { initial, isPoint, Money, row, type State } from '../fixtures/state';

loose.setState({ errors: { [key]: undefined } });
strict.setState({ errors: { [key]: undefined } });
// @ts-expect-error: every field is required
loose.setState({ form: { [key]: undefined } });

// A subtype is a whole value too.
loose.setState({ me: replace(admin), owner: replace(guest), list: [admin, guest] });
strict.setState({ me: replace(admin), owner: replace(guest), list: [admin, guest] });
loose.setState(() => ({ me: replace(guest), list: [admin] }));
strict.setState(() => ({ me: replace(guest), list: [admin] }));
loose.setState((state) => ({ list: [...state.list, visitor, admin] }));
strict.setState((state) => ({ list: [...state.list, visitor, admin] }));
loose.setState({ list: append(admin, guest), byKey: pierce(id, replace(admin)), users: replace({ a: admin }) });
strict.setState({ list: append(admin, guest), byKey: pierce(id, replace(admin)), users: replace({ a: admin }) });
// @ts-expect-error: a literal's unknown key is a typo
loose.setState({ list: [{ name: 'A', age: 1, adress: 1 }] });
// @ts-expect-error: a literal's unknown key is a typo
strict.setState({ list: [{ name: 'A', age: 1, adress: 1 }] });
// @ts-expect-error: a literal's unknown key is a typo
strict.setState(() => ({ list: [{ name: 'A', age: 1, adress: 1 }] }));
// @ts-expect-error: a literal's unknown key is a typo
strict.setState({ me: replace({ ...user, adress: 1 }) });

// A value from a store starts another.
export const copies = [new Store<App>(loose.getState()), new StrictStore<App>(strict.getState())];
export const inferred: Store<{ count: number }> = new Store({ count: 0 });
// @ts-expect-error: not whole
new StrictStore<User>({ name: 'A' });

export function Local({ from }: { from: DeepReadonly<App> }): number {
  const [first] = useMcrelState<App>(from);
  const [lazy, setLazy] = useMcrelState(() => app);
  const [count, setCount] = useStrictState(() => 0);
  const [typed, setTyped] = useStrictState<App>(() => from);
  setLazy({ form: { age: 1 } });
  setCount((current) => current + 1);
  setTyped({ me: within({ age: 1 }) });
  // @ts-expect-error: may be null
  setTyped({ me: { age: 1 } });
  return first.form.age + lazy.form.age + count + typed.form.age;
}

// A bare return, and branches that name different keys.
strict.setState((state) => {
  if (!state.me) return;
  return { me: within({ age: state.me.age + 1 }) };
});
strict.setState(() => (flag ? { form: { name: 'A' } } : { form: { age: 1 }, me: null }));
strict.setState(flag ? { me: null } : {});
// @ts-expect-error: one branch may meet null
strict.setState(() => (flag ? { form: { name: 'A' } } : { me: { age: 1 } }));
// @ts-expect-error: an updater cannot be asynchronous
strict.setState(async () => ({ me: null }));

// A form's field by its key.
export function edit<K extends keyof Form>(name: K, value: Form[K], partial: Partial<Form>): void {
  loose.setState({ form: setField(name, value) });
  strict.setState({ form: setField(name, value), me: setField('age', 1), errors: setField(key, 'Required') });
  strict.setState({ form: withinDefined(partial), me: withinDefined(partial) });
  loose.setState({ form: withinDefined(partial) });
  // @ts-expect-error: wrong type
  strict.setState({ form: setField('age', '1') });
  // @ts-expect-error: no such field
  strict.setState({ form: setField('agee', 1) });
  // @ts-expect-error: another type's field
  strict.setState({ totals: setField<Form, 'age'>('age', 1) });
  // @ts-expect-error: another type's fields
  strict.setState({ totals: withinDefined(partial) });
}

// The newer markers, on both stores.
loose.setState({ list: pierceWhere((item) => item.name === id, { age: 1 }), me: within({ age: 1 }) });
strict.setState({
  list: pierceWhere((item) => item.name === id, { age: 1 }),
  byKey: pierceWhere(({ age }) => age, remove()),
});
strict.setState(() => ({ list: append({ name: 'A', age: 1 }, user) }));
// @ts-expect-error: unknown key
loose.setState({ list: pierceWhere(() => true, { age: 1, stray: 1 }) });
// @ts-expect-error: the element is read-only
strict.setState({ list: pierceWhere((item) => (item.age = 1), {}) });
// @ts-expect-error: unknown key
loose.setState({ me: within({ age: 1, stray: 1 }) });
// @ts-expect-error: not an object
loose.setState({ list: within({}) });
// @ts-expect-error: not whole
loose.setState({ list: append({ name: 'A' }) });
// @ts-expect-error: not whole
strict.setState(() => ({ list: append({ name: 'A' }) }));
// @ts-expect-error: unknown key
loose.setState({ list: append({ name: 'A', age: 1, stray: 1 }) });
// @ts-expect-error: unknown key
strict.setState({ list: append({ name: 'A', age: 1, stray: 1 }) });
// @ts-expect-error: a tuple has a fixed length
loose.setState({ pair: append(1) });
// @ts-expect-error: a tuple has a fixed length
strict.setState(() => ({ pair: append(1) }));
new StrictStore<[string, ...number[]]>(['a']).setState(append(1));

// What a store takes wherever it is sound, a strict store takes too.
const guarded = createStrictStore<State>(initial)([isPoint]);
guarded.setState(() => ({ mode: 'dark', format: (value) => value.toFixed(), size: 'auto', user: remove() }));
guarded.setState({ point: initial.point, money: new Money(), date: new Date(), error: new Error(), element: null });
guarded.setState({ rowMap: new Map([['a', row]]), rowSet: new Set(), pair: [1, { label: 'a', count: 1 }], payload: 1 });
guarded.setState({
  tree: { value: 1, children: pierce(0, { next: within({ value: 2 }) }) },
  json: replace({ a: [1] }),
});
guarded.setState({
  rows: pierceMany([
    [0, { meta: { rank: 1 } }],
    [1, remove()],
  ]),
  byNumber: { 1: replace(row) },
});
guarded.setState((state) => ({ rows: state.rows.map((old) => (old.id ? old : { ...old, status: 'done' })) }));
guarded.setState((state) => ({ json: replace(state.json), shapes: state.shapes, tree: replace(state.tree) }));
guarded.setState(JSON.parse('{}'));
// @ts-expect-error: part of an atomic
guarded.setState({ point: { x: 1 } });
// @ts-expect-error: unknown key
guarded.setState(() => ({ rows: pierce(0, { id: 1, stray: 1 }) }));
// @ts-expect-error: required
guarded.setState(() => ({ loaded: undefined }));
// @ts-expect-error: the whole state
guarded.setState(() => remove());

export const setter: StrictSetState<App> = strict.setState.bind(strict);
// @ts-expect-error: it would take any update there
export const widened: Store<App> = strict;

// oxlint-disable-next-line typescript/no-explicit-any -- an untyped store takes anything
declare const untyped: StrictStore<any>;
untyped.setState((state) => ({ count: state.count, a: { b: 1 } }));

export class Counter extends StrictStore<{ count: number }> {
  override batch(run: () => void): { readonly count: number } {
    return super.batch(run, 'Counter');
  }
}

// Generic code.
export function generic<E>(
  store: StrictStore<{ busy: boolean; current: E; items: E[] }>,
  whole: StrictStore<E>,
  item: E,
): void {
  store.setState({ busy: true, current: replace(item), items: append(item) });
  store.setState((state) => ({ items: [...state.items, item] }));
  store.setState({ items: pierce(0, replace(item)) });
  whole.setState(replace(item));
  // @ts-expect-error: E could be a union
  store.setState({ current: item });
  // @ts-expect-error: E could be a union
  store.setState(() => ({ items: pierce(0, item) }));
  // @ts-expect-error: E could be a union
  whole.setState(item);
}
