import { pierce, remove, replace, type Store } from 'mcrel/vanilla';
import type { DeepImmutable, ImmutableArray, ImmutableMap, ImmutableNonEmptyArray, ImmutableSet } from 'readonly-types';
import type { ReadonlyDate, ReadonlyURL } from 'readonly-types';

interface Task {
  readonly title: string;
  readonly due: ReadonlyDate;
}
interface State {
  readonly tasks: ImmutableArray<Task>;
  readonly queue: ImmutableNonEmptyArray<Task>;
  readonly byId: ImmutableMap<number, Task>;
  readonly tags: ImmutableSet<string>;
  readonly saved: ReadonlyDate;
  readonly link: ReadonlyURL;
  readonly deep: DeepImmutable<{ grid: number[][]; view: { zoom: number; since: Date } }>;
}

declare const store: Store<State>;
declare const initial: State;
declare const task: Task;
declare const date: ReadonlyDate;

store.setState(initial);
store.setState((state) => state);
store.setState({ saved: date, tasks: initial.tasks, byId: initial.byId, link: initial.link });
store.setState({ saved: new Date(), tasks: [task], queue: [task], byId: new Map([[1, task]]), link: new URL('a:') });
store.setState((state) => ({ tasks: [...state.tasks, task], tags: new Set([...state.tags, 'a']), saved: state.saved }));
store.setState({ tasks: pierce(0, { due: date }), byId: pierce(1, { title: 'a' }), queue: pierce(0, { title: 'a' }) });
store.setState({ tasks: pierce(0, remove()), byId: pierce(1, replace(task)) });
store.setState({ deep: { grid: pierce(0, pierce(0, 1)), view: { since: date } } });
// @ts-expect-error: part of a date
store.setState({ saved: { getTime: () => 0 } });
// @ts-expect-error: part of a URL
store.setState({ link: { href: '' } });
// @ts-expect-error: part of an array
store.setState({ tasks: { length: 0 } });
// @ts-expect-error: empty
store.setState({ queue: [] });
// @ts-expect-error: unknown key
store.setState({ tasks: pierce(0, { title: 'a', stray: 1 }) });
// @ts-expect-error: wrong key type
store.setState({ byId: pierce('1', { title: 'a' }) });
// @ts-expect-error: wrong value type
store.setState({ byId: pierce(1, { due: 'today' }) });
