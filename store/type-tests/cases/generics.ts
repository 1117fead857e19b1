import { deepMerge, pierce, remove, replace, type Store, type Subset } from 'mcrel/vanilla';

export function wholeState<T>(store: Store<T>, update: Subset<T>, value: T): T {
  store.setState(update);
  store.setState(value);
  store.setState(replace(value));
  store.setState(store.getState());
  store.setState((state) => (state === store.getState() ? update : state));
  // @ts-expect-error: nothing is known of T
  store.setState({ count: 1 });
  // @ts-expect-error: nothing is known of T
  store.setState(() => ({ count: 1 }));
  return deepMerge(value, update);
}

export function withGuards<T, G>(store: Store<T, G>, update: Subset<T, G>): void {
  store.setState(update);
}

interface Resource<E> {
  loading: boolean;
  current: E;
  previous?: E;
  items: E[];
  entries: { id: number; data: E }[];
  byKey: Map<string, E>;
  byName: Record<string, E>;
}

export function genericFields<E>(store: Store<Resource<E>>, item: E, update: Subset<E>, key: string): void {
  store.setState({ loading: true, current: item, previous: remove(), byName: { [key]: item } });
  store.setState({ current: update, items: pierce(0, update) });
  store.setState((state) => ({ current: state.current, items: [...state.items, item] }));
  store.setState((state) => ({ entries: [...state.entries, { id: 1, data: item }] }));
  store.setState((state) => ({ items: pierce(0, state.current), current: replace(state.current) }));
  store.setState({ entries: pierce(0, { data: item }), byKey: pierce(key, replace(item)) });
  // @ts-expect-error: not an E
  store.setState({ current: 1 });
  // @ts-expect-error: not an E
  store.setState({ items: [1] });
  // @ts-expect-error: not an E
  store.setState({ items: pierce(0, 1) });
  // @ts-expect-error: required
  store.setState({ current: remove() });
  // @ts-expect-error: unknown key
  store.setState(() => ({ current: item, stray: 1 }));
}

export function constrained<T extends { loading: boolean }>(store: Store<T>): void {
  // @ts-expect-error: T could be { loading: true }
  store.setState({ loading: false });
}
