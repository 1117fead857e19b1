/// <reference types="ts-type-forge" />
import { pierce, remove, replace, type Store } from 'mcrel/vanilla';

// The package declares its types globally, so this DeepReadonly is its own.
type UserId = Brand<string, 'UserId'>;
type State = DeepReadonly<{
  owner: UserId;
  count: Uint;
  month: UintRange<1, 13>;
  users: NonEmptyArray<{ id: UserId; level: UintRange<0, 4> }>;
  scores: Map<UserId, { best: Uint; tries: number }>;
  names: Record<UserId, string>;
  settings: { volume: UintRange<0, 101>; tags: string[] };
}>;

declare const store: Store<State>;
declare const id: UserId;
declare const count: Uint;

store.setState({ owner: id, count, month: 12, settings: { volume: 100 }, names: { [id]: 'Ada' } });
store.setState(() => ({ month: 1, users: [{ id, level: 3 }] }));
store.setState((state) => ({ users: [...state.users, { id, level: 0 }], owner: state.users[0].id }));
store.setState({ users: pierce(0, { level: 1 }), scores: pierce(id, { best: count }) });
store.setState({ users: pierce(5, { id }), scores: pierce(id, replace({ best: count, tries: 1 })) });
// @ts-expect-error: not branded
store.setState({ owner: 'ada' });
// @ts-expect-error: not branded
store.setState({ count: 1 });
// @ts-expect-error: out of range
store.setState({ month: 13 });
// @ts-expect-error: empty
store.setState({ users: [] });
// @ts-expect-error: could leave it empty
store.setState({ users: pierce(0, remove()) });
// @ts-expect-error: out of range
store.setState({ users: pierce(0, { level: 4 }) });
// @ts-expect-error: unknown key
store.setState({ users: pierce(5, { level: 1, stray: 1 }) });
// @ts-expect-error: the key is not branded
store.setState({ scores: pierce('ada', { tries: 1 }) });
