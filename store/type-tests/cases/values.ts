import { Store, type DeepReadonly } from 'mcrel/vanilla';
import { initial, Money, Point, row, store, type Id, type State } from '../fixtures/state';

declare const flag: boolean;
declare const id: Id;
declare class ApiError extends Error {
  status: number;
}

// Literals, callbacks and brands need no casts.
store.setState({});
store.setState({ mode: 'dark', id, format: (value) => value.toFixed() });
store.setState(() => ({ mode: 'dark', format: (value) => value.toFixed() }));
store.setState((state) => ({ mode: state.loaded ? 'dark' : 'light' }));
store.setState((state) => (state.loaded ? { mode: 'dark' } : { loaded: true }));
store.setState((state) => (state.loaded ? {} : { loaded: true }));
store.setState({ user: flag ? undefined : { age: 1 } });
// @ts-expect-error: not in the union
store.setState({ mode: 'dim' });
// @ts-expect-error: not branded
store.setState({ id: 'a' });
// @ts-expect-error: wrong parameter
store.setState({ format: (value: string) => value });
// @ts-expect-error: an updater must return an update
store.setState(() => {});
// @ts-expect-error: an updater cannot be asynchronous
store.setState(async () => ({ loaded: true }));
// @ts-expect-error: required field
store.setState(() => ({ loaded: undefined }));

// Values read from the state go back in.
store.setState(initial);
store.setState((state) => state);
store.setState((state) => ({ ...state, loaded: true }));
store.setState((state: DeepReadonly<State>) => ({ loaded: !state.loaded }));
store.setState((state) => ({ rows: [...state.rows, row], frozenRows: state.rows }));
store.setState(({ point, money, tree, json, shape, pair }) => ({ point, money, tree, json, shape, pair }));

// Variables, of one type or of several.
declare const partial: Partial<State>;
declare const either: { loaded: boolean } | { mode: 'dark' };
declare const updateOrUpdater: { loaded: boolean } | (() => { mode: 'dark' });
declare const eitherStray: { loaded: boolean } | { mode: 'dark'; stray: 1 };
store.setState(partial);
store.setState(either);
store.setState(() => either);
store.setState(updateOrUpdater);
store.setState(JSON.parse('{}'));
// @ts-expect-error: unknown key in one member
store.setState(eitherStray);
// @ts-expect-error: unknown key beside a primitive
store.setState(() => ({ user: flag ? undefined : { name: { first: 'A', last: 'B' }, age: 1, stray: 1 } }));
// @ts-expect-error: unknown key in one branch
store.setState((state) => (state.loaded ? { mode: 'dark' } : { loaded: true, stray: 1 }));
// @ts-expect-error: unknown key, three levels down
store.setState(() => ({ user: { name: { first: 'Ada', stray: 1 } } }));

// Instances are assigned whole.
store.setState({ point: new Point(), money: new Money(), date: new Date(), error: new ApiError() });
store.setState({ url: new URL('a:'), query: new URLSearchParams(), bytes: new Uint8Array() });
store.setState({ element: document.createElement('div'), payload: { anything: [1] } });
// @ts-expect-error: part of a URL
store.setState({ url: { href: '' } });
// @ts-expect-error: a Date is no user
store.setState({ user: new Date() });

// Recursive types.
interface Chain {
  value: 1;
  children: Chain[];
}
type Text = string | Text[] | { [key: string]: Text };
declare const chain: Chain;
declare const text: Text;
store.setState({ json: { a: [1, { b: null }], c: { d: 'x' } }, tree: { next: { next: { value: 1 } } } });
store.setState({ json: initial.json, tree: initial.tree });
store.setState({ json: text, tree: chain });
// @ts-expect-error: not JSON
store.setState({ json: { a: [new Date()] } });
// @ts-expect-error: unknown key
store.setState(() => ({ tree: { next: { next: { value: 1, stray: 1 } } } }));

// The state's own type is inferred, and need not be an object.
new Store({ count: 0 }).setState((state) => ({ count: state.count + 1 }));
new Store<Record<string, number>>({}).setState({ a: 1 });
// @ts-expect-error: wrong type
new Store<Record<string, number>>({}).setState(() => ({ a: '1' }));

// oxlint-disable-next-line typescript/no-explicit-any -- an untyped store must still give its updater a parameter type
declare const untyped: Store<any>;
untyped.setState((state) => ({ count: state.count }));
untyped.setState({ anything: 1 });
