import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import * as immer from 'immer';
import { pierce, Store, StrictStore, within } from 'mcrel/vanilla';
import { create } from 'mutative';
import { createStore } from 'zustand/vanilla';
import { ROOT } from '../../setup/paths';

interface Item {
  id: number;
  title: string;
  count: number;
}

export interface State {
  a: { b: { c: { count: number; label: string }; flag: boolean }; note: string };
  array: Item[];
  map: Map<string, Item>;
  record: Record<string, Item>;
}

export type Update = (index: number, key: string, count: number) => void;
export type Shape = 'field' | 'array' | 'map' | 'record';

export interface Contender {
  readonly updates: Record<Shape, Update>;
  getState(): unknown;
}

/** Each contender has a subscriber that keeps what it is given, so that no work can be optimized away. */
export let lastHeard: unknown;
const hear = (value: unknown): void => void (lastHeard = value);

export function createState(size: number): State {
  const entries = Array.from({ length: size }, (_, id): [string, Item] => [
    `key${id}`,
    { id, title: `Item ${id}`, count: 0 },
  ]);
  return {
    a: { b: { c: { count: 0, label: 'c' }, flag: true }, note: 'a' },
    array: entries.map(([, item]) => item),
    map: new Map(entries),
    record: Object.fromEntries(entries),
  };
}

type Library = { Store: typeof Store; pierce: typeof pierce };

/** Release 2.0, so that a slip from it shows. Its script expects a page. */
function loadReleased(): Library {
  const page = {} as { released: Library };
  const script = readFileSync(join(ROOT, 'e2e/released/mcrel-2.0.0.min.js'), 'utf8');
  compileFunction(script, ['window'])(page);
  return page.released;
}

function mcrel(state: State, withPatches: boolean, library: Library = { Store, pierce }): Contender {
  const store = new library.Store(state);
  if (withPatches) store.subscribePatches(({ patches }) => hear(patches));
  else store.subscribe(hear);
  return {
    getState: () => store.getState(),
    updates: {
      field: (_index, _key, count) => store.setState({ a: { b: { c: { count } } } }),
      array: (index, _key, count) => store.setState({ array: library.pierce(index, { count }) }),
      map: (_index, key, count) => store.setState({ map: library.pierce(key, { count }) }),
      record: (_index, key, count) => store.setState({ record: { [key]: { count } } }),
    },
  };
}

function strict(state: State): Contender {
  const store = new StrictStore(state);
  store.subscribe(hear);
  return {
    getState: () => store.getState(),
    updates: {
      field: (_index, _key, count) => store.setState({ a: { b: { c: { count } } } }),
      array: (index, _key, count) => store.setState({ array: pierce(index, { count }) }),
      map: (_index, key, count) => store.setState({ map: pierce(key, { count }) }),
      record: (_index, key, count) => store.setState({ record: { [key]: within({ count }) } }),
    },
  };
}

function zustand(state: State): Contender {
  const store = createStore(() => state);
  store.subscribe(hear);
  return {
    getState: () => store.getState(),
    updates: {
      field: (_index, _key, count) =>
        store.setState(({ a }) => ({ a: { ...a, b: { ...a.b, c: { ...a.b.c, count } } } })),
      array: (index, _key, count) =>
        store.setState(({ array }) => {
          const copy = [...array];
          copy[index] = { ...array[index]!, count };
          return { array: copy };
        }),
      map: (_index, key, count) =>
        store.setState(({ map }) => ({ map: new Map(map).set(key, { ...map.get(key)!, count }) })),
      record: (_index, key, count) =>
        store.setState(({ record }) => ({ record: { ...record, [key]: { ...record[key]!, count } } })),
    },
  };
}

function drafting(
  initial: State,
  produce: (state: State, recipe: (draft: State) => void) => readonly [State, ...unknown[]],
): Contender {
  let state = initial;
  const update = (recipe: (draft: State) => void): void => {
    const result = produce(state, recipe);
    [state] = result;
    hear(result[1]);
  };
  return {
    getState: () => state,
    updates: {
      field: (_index, _key, count) => update((draft) => void (draft.a.b.c.count = count)),
      array: (index, _key, count) => update((draft) => void (draft.array[index]!.count = count)),
      map: (_index, key, count) => update((draft) => void (draft.map.get(key)!.count = count)),
      record: (_index, key, count) => update((draft) => void (draft.record[key]!.count = count)),
    },
  };
}

immer.enablePatches();
immer.enableMapSet();
immer.setAutoFreeze(false);

let released: Library | undefined;

export const CONTENDERS = {
  mcrel: (state: State): Contender => mcrel(state, false),
  zustand,
  strict,
  mcrelPatches: (state: State): Contender => mcrel(state, true),
  released: (state: State): Contender => mcrel(state, false, (released ??= loadReleased())),
  releasedPatches: (state: State): Contender => mcrel(state, true, (released ??= loadReleased())),
  mutative: (state: State): Contender =>
    drafting(state, (base, recipe) => create(base, recipe, { enablePatches: true })),
  immer: (state: State): Contender => drafting(state, (base, recipe) => immer.produceWithPatches(base, recipe)),
};

export type ContenderName = keyof typeof CONTENDERS;
