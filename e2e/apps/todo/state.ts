import { createHistory, createHooks, createStrictStore } from 'mcrel';
import { persist } from 'mcrel/persist';
import { Estimate, isEstimate } from './estimate';

export type Filter = 'all' | 'active' | 'done';
export type TagId = 'work' | 'home' | 'fun';
export type Order = (a: Todo, b: Todo) => number;

export interface Tag {
  readonly name: string;
  readonly hidden: boolean;
}

export interface Todo {
  readonly id: number;
  readonly title: string;
  readonly done: boolean;
  readonly tag: TagId;
  readonly estimate: Estimate;
  readonly createdAt: Date;
}

export interface State {
  todos: readonly Todo[];
  tags: Map<TagId, Tag>;
  view: { filter: Filter; order: Order };
  nextId: number;
}

export const oldestFirst: Order = (a, b) => a.id - b.id;
export const quickestFirst: Order = (a, b) => a.estimate.minutes - b.estimate.minutes;

function sampleTodo(id: number, title: string, tag: TagId, minutes: number, done = false): Todo {
  return { id, title, done, tag, estimate: new Estimate(minutes), createdAt: new Date(Date.UTC(2026, 0, 4 + id, 12)) };
}

export const store = createStrictStore<State>({
  todos: [
    sampleTodo(1, 'Sketch the timeline', 'work', 45, true),
    sampleTodo(2, 'Water the ferns', 'home', 15),
    sampleTodo(3, 'Build a time machine', 'fun', 90),
  ],
  tags: new Map([
    ['work', { name: 'Work', hidden: false }],
    ['home', { name: 'Home', hidden: false }],
    ['fun', { name: 'Fun', hidden: false }],
  ]),
  view: { filter: 'all', order: oldestFirst },
  nextId: 4,
})([isEstimate]);

// With ?unsaved, each load starts anew.
export const saved = new URLSearchParams(location.search).has('unsaved')
  ? undefined
  : persist(store, {
      key: 'mcrel-todos',
      paths: ['todos', 'tags', 'view.filter', 'nextId'],
      classes: {
        Estimate: {
          is: isEstimate,
          save: ({ minutes }: Estimate) => minutes,
          load: (minutes: number) => new Estimate(minutes),
        },
      },
    });

export const history = createHistory(store);

export const { Provider, connect, useSelector } = createHooks<State>();

/** The state as selectors see it: deeply read-only. */
export type Snapshot = ReturnType<typeof store.getState>;
