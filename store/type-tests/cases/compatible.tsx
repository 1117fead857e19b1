import { connect, createStore, deepMerge, pierce, Provider, Store, useMcrelState, useStore } from 'mcrel';
import type { DeepReadonly, Pierce, ReadonlyStore, SetState, Subset } from 'mcrel';
import { isPoint, type Point } from '../fixtures/state';

interface State {
  user?: { name: { first: string; last: string }; age: number } | undefined;
  loaded: boolean;
  points: Point[];
  cursor: Point;
}
declare const initial: State;
const store = new Store<State>(initial);
const stray = { user: { age: 36, nickname: 'A' } };

store.setState({ user: { name: { first: 'Ada' }, age: 36 } });
store.setState({ user: undefined, loaded: false });
// @ts-expect-error: wrong type
store.setState({ user: { name: 'Ada' } });
// @ts-expect-error: unknown key
store.setState({ user: { nickname: 'A' } });
// @ts-expect-error: unknown key in a variable
store.setState(stray);
// @ts-expect-error: unknown key in an updater's result
store.setState(() => stray);
// @ts-expect-error: required field
store.setState({ loaded: undefined });
// @ts-expect-error: null is not in the field's type
store.setState({ user: null });
// @ts-expect-error: the state is read-only
store.getState().points.push(initial.cursor);

// Each way to state the guards.
const part = { cursor: { x: 1 } };
store.setState(part);
new Store<State>(initial, [isPoint]).setState(part);
new Store(initial, [isPoint]).setState({ cursor: initial.cursor });
// @ts-expect-error: part of an atomic
new Store(initial, [isPoint]).setState(part);
// @ts-expect-error: part of an atomic
new Store<State, [typeof isPoint]>(initial, [isPoint]).setState(part);
// @ts-expect-error: part of an atomic
new Store<State, typeof isPoint>(initial, [isPoint]).setState(part);
// @ts-expect-error: part of an atomic
new Store<State, Point>(initial, [isPoint]).setState(part);

const guarded = createStore<State>(initial)([isPoint]);
guarded.setState({ points: pierce(0, initial.cursor) });
// @ts-expect-error: part of an atomic
guarded.setState(part);
// @ts-expect-error: part of an atomic element
guarded.setState({ points: pierce(0, { x: 1 }) });

export const plain: Store<State> = createStore(initial)();
export const widened: Store<State> = guarded;
export const reader: ReadonlyStore<State> = guarded;
export const setter: SetState<State> = store.setState.bind(store);

const subset: Subset<State> = { user: { age: 36 }, points: pierce(0, { x: 1 }) };
const marker: Pierce<number, { x: number }> = pierce<number, { x: number }>(0, { x: 1 });
store.setState(subset);
store.setState(() => subset);
store.setState({ points: marker });
// @ts-expect-error: unknown key
export const wrongSubset: Subset<State> = { user: { nickname: 'A' } };
// @ts-expect-error: part of an atomic
export const partialAtomic: Subset<State, Point> = part;

export const merged: State = deepMerge(initial, { user: { age: 36 }, points: pierce(0, { x: 1 }) });
deepMerge(initial, subset);
// @ts-expect-error: unknown key
deepMerge(initial, stray);
// @ts-expect-error: part of an atomic
deepMerge(initial, part, [isPoint]);

export function Local() {
  const [state, setState] = useMcrelState<State>(initial);
  const [count, setCount] = useMcrelState(0);
  const loaded: boolean = useStore(store, (current) => current.loaded);
  const onClick = () => {
    setState((current) => ({ loaded: !current.loaded }));
    setCount((current) => current + 1);
    // @ts-expect-error: unknown key
    setState(stray);
    // @ts-expect-error: wrong type
    setCount('1');
  };
  return <button onClick={onClick}>{loaded ? state.user?.age : count}</button>;
}

declare function View(props: { loaded: boolean; title: string }): null;
const Connected = connect(View, (state: DeepReadonly<State>) => ({ loaded: state.loaded }));
export const app = (
  <Provider store={guarded}>
    <Connected title="Hello" />
  </Provider>
);
// @ts-expect-error: the selection does not supply the title
export const untitled = <Connected />;
