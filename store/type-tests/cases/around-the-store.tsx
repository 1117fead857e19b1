import {
  compareByValue,
  connect,
  createHistory,
  createHooks,
  createSelector,
  derive,
  Provider,
  subscribeSelection,
  useStore,
  type DeepMergeAtomics,
  type DeepReadonly,
  type StrictStore,
} from 'mcrel';
import { connectDevtools } from 'mcrel/bridge';
import { persist } from 'mcrel/persist';
import type { ComponentType } from 'react';
import { loose, strict, type App } from '../fixtures/app';
import { type isPoint, Point } from '../fixtures/state';

const names = derive(strict, [(state) => state.list, (state) => state.form.age], (list, age) =>
  list.filter((user) => user.age > age).map((user) => user.name),
);
const count = derive(names, [(list) => list], (list) => list.length);
const selectAge = createSelector([(state: DeepReadonly<App>) => state.form], (form) => form.age);
subscribeSelection(loose, selectAge, (age, previous) => age - previous);
const history = createHistory(strict, { limit: 10 });
createHistory(loose);
declare const draft: StrictStore<{ title: string; seconds: number }>;
createHistory(draft, { fields: ['title'] });
// @ts-expect-error
createHistory(draft, { fields: ['titel'] });
connectDevtools(strict, { redact: ['me.name'] });

persist(loose, { key: 'app' });
persist(strict, {
  key: 'app',
  paths: ['me', 'form.name'],
  storage: sessionStorage,
  version: 2,
  migrations: { 2: (old: { name: string }) => ({ form: old }) },
  classes: {
    Point: { is: (value) => value instanceof Point, save: ({ x }: Point) => x, load: (x: number) => ({ x }) },
  },
});
// @ts-expect-error: no such field
persist(strict, { key: 'app', paths: ['form.nmae'] });
// @ts-expect-error: through an object that may be absent
persist(strict, { key: 'app', paths: ['me.name'] });

const hooks = createHooks<App, StrictStore<App>>();
declare function View(props: { age: number; title: string }): null;
const Typed = hooks.connect(View, (state) => ({ age: state.form.age }));

export function Child() {
  const total: number = useStore(count) + useStore(strict, selectAge) + hooks.useSelector((state) => state.form.age);
  hooks.useProvidedStore().setState({ form: { age: total } });
  // @ts-expect-error: read-only
  hooks.useSelector((state) => state.list.pop());
  return <button disabled={!useStore(history).canUndo}>{useStore(names, (list) => list[0])}</button>;
}
export const typed = (
  <hooks.Provider store={strict}>
    <Typed title="A" />
  </hooks.Provider>
);
// @ts-expect-error: another kind of store
export const mistyped = <hooks.Provider store={loose} />;

// The forms of Mcrel 1.0.5.
const Old: ComponentType<{ title: string }> = connect<{ title: string }, { age: number }, App>(
  View,
  (state) => ({ age: state.form.age }),
  compareByValue,
);
export const old = (
  <Provider<App> store={loose}>
    <Old title="A" />
  </Provider>
);
// @ts-expect-error: the selection is of another type
connect<{ title: string }, { age: number }, App>(View, (state) => ({ age: state.form.name }));
// @ts-expect-error: the selection does not suit the component
connect(View, (state: DeepReadonly<App>) => ({ age: state.form.name }));
// @ts-expect-error: another state
export const other = <Provider<{ count: number }> store={loose} />;
export const atomics: DeepMergeAtomics<[typeof isPoint]>[] = [new Point(), [], new Date()];
// @ts-expect-error: not guarded
export const unguarded: DeepMergeAtomics = new Point();
