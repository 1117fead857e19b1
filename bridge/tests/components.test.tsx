// @vitest-environment happy-dom
// oxlint-disable react/immutability -- The components hand their setters to the tests.
import * as React from 'react';
import { Component, createElement, memo, StrictMode, Suspense, useEffect, useReducer, useRef, useState } from 'react';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { openComponentsLayer } from '../app/layers/components';
import { pageCauses } from '../app/page/causes';
import { notePassword } from '../app/page/passwords';
import { supplyReactHook } from '../app/react/hook';
import { ReactWatch } from '../app/react/react-watch';
import { workedFibers } from '../app/react/worked';
import { driveLatest } from '../app/testing/registry';
import { pageTravel } from '../app/travel/page-travel';
import { applyPatches } from '../../store/core/apply-patches';
import { formatPath } from '../core/values/path';
import { REDACTED } from '../core/values/stand-ins';

vi.mock('../app/link/registry', () => import('../app/testing/registry'));
// A simulated page gets no wrappers, and so would record nothing.
vi.spyOn(pageTravel(), 'canPause', 'get').mockReturnValue(true);
supplyReactHook();
const { flushSync } = await import('react-dom');
const { createRoot } = await import('react-dom/client');

openComponentsLayer({ addError: () => undefined });
const { connection, log } = driveLatest();
const { own } = connection.router.store;
let root, container;

beforeEach(() => {
  container = document.body.appendChild(document.createElement('div'));
  root = createRoot(container);
  own.setWatched(true);
});
afterEach(() => {
  expect([...connection.router.present.notices.values()]).toEqual([]);
  own.setWatched(false);
  root.unmount();
  container.remove();
});

const render = (element) => flushSync(() => root.render(element));
const entries = () => Array.from({ length: log.size }, (_, index) => log.at(log.first + index));
const listed = () => entries().filter(({ details }) => !details?.origin);
const rows = () =>
  listed().map(({ label, changes }) =>
    [label, ...changes.map(({ path, value }) => `${formatPath(path)}=${value}`)].join(' '),
  );
const noteOn = ({ seq }, kind) =>
  connection.notebook.notes.find((note) => note.kind === kind && note.first <= seq && seq <= note.last);
const reply = (start) => ({ kind: 'reply', address: `/${start}`, start, duration: 1, rivals: 0 });

const setters = {};
const Item = memo(function Item({ id }) {
  const [editing, setEditing] = useState(false);
  setters[id] = setEditing;
  return <li>{String(editing)}</li>;
});
function List({ initial }) {
  const [ids, setIds] = useState(initial);
  setters.ids = setIds;
  return (
    <ul>
      {ids.map((id) => (
        <Item key={id} id={id} />
      ))}
    </ul>
  );
}
function Value() {
  const [value, setValue] = useState(0);
  setters.value = setValue;
  return <p title={typeof value} />;
}

test('lists each change by its component, and keeps the tree right through mounts', () => {
  render(
    <StrictMode>
      <List initial={[1, 2]} />
    </StrictMode>,
  );
  flushSync(() => setters[2](true));
  flushSync(() => setters.ids([2, 3]));
  flushSync(() => setters[2](true));
  expect(rows()[0]).toBe('Item List["Item 2"].editing=true');
  expect(listed().map(({ seq }) => log.stateAt(seq))).toEqual([
    { List: { ids: [1, 2], 'Item 1': { editing: false }, 'Item 2': { editing: true } } },
    { List: { ids: [2, 3], 'Item 2': { editing: true }, 'Item 3': { editing: false } } },
  ]);
  expect(entries().reduce((state, { changes }) => applyPatches(state, changes), {})).toEqual(log.head);
  expect(noteOn(listed()[0], 'renders').components).toMatchObject([{ name: 'Item', state: 1 }]);
  expect(listed()[0].details.stack.split('\n')[0]).toContain('components.test');
});

test('reads reducers and classes, and numbers namesakes', () => {
  class Switch extends Component {
    state = { isOn: false };
    render = () => ((setters.instance = this), (<b />));
  }
  function Counter() {
    const [count, dispatch] = useReducer((sum, more) => sum + more, 0);
    setters.count = dispatch;
    return <b>{count}</b>;
  }
  render(
    <>
      <Switch />
      <Counter />
      <Counter />
    </>,
  );
  flushSync(() => (setters.instance.setState({ isOn: true }), setters.count(2)));
  expect(rows()).toEqual(['Switch Switch.isOn=true', 'Counter ["Counter #2"].count=2']);
});

test('sums up a mass update', () => {
  const ids = [...Array(100).keys()];
  render(<List initial={ids} />);
  flushSync(() => ids.forEach((id) => setters[id](true)));
  expect(listed()).toHaveLength(11);
  expect(listed().at(-1)).toMatchObject({ label: '90 more components', changes: { length: 90 } });
});

test('looks at no sibling of the component that changed', () => {
  render(<List initial={[...Array(500).keys()]} />);
  const counts = [];
  const watch = new ReactWatch({ onCommit: (committed) => counts.push(workedFibers(committed).length), onStatus() {} });
  watch.start();
  for (const value of [true, false, true]) flushSync(() => setters[250](value));
  watch.stop();
  expect(counts).toEqual([5, 5, 5]);
  expect(rows()).toHaveLength(3);
});

test('agrees with a full read after random updates, transitions and suspensions', async () => {
  let seed = 7;
  const random = (most) => (seed = (seed * 48_271) % 2_147_483_647) % most;
  const live = new Set();
  const loaded = new Set();
  const Cell = memo(function Cell({ depth }) {
    const [n, setN] = useState(0);
    useEffect(() => (live.add(setN), () => void live.delete(setN)), []);
    if (n % 7 === 6 && !loaded.has(n)) throw Promise.resolve().then(() => loaded.add(n));
    const keys = depth < 3 ? [0, 1, 2].filter((key) => key !== n % 5) : [];
    return (
      <Suspense>
        {keys.map((key) => (
          <Cell key={key} depth={depth + 1} />
        ))}
      </Suspense>
    );
  });
  render(
    <Suspense>
      <Cell depth={0} />
    </Suspense>,
  );
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  for (let round = 0; round < 150; round++)
    await React.act(async () => {
      for (let count = random(3); count >= 0; count--) {
        const [set, n] = [[...live][random(live.size)], random(500)];
        [(run) => run(), flushSync, React.startTransition][random(3)](() => set(n));
      }
    });
  vi.unstubAllGlobals();
  const recorded = log.head;
  own.setWatched(false);
  own.setWatched(true);
  expect(recorded).toEqual(log.head);
});

test('names a hook only where its place is certain', () => {
  const useFlag = () => useState(false);
  const useBox = () => useRef(0);
  function Named() {
    const [first] = useState(1);
    useFlag();
    const [between] = useState(2);
    useFlag();
    // const [commented] = useState(0);
    const [last] = useState(useFlag()[0] ? 0 : 3);
    return <p title="useState(">{first + between + last}</p>;
  }
  function Told() {
    useBox();
    const [between] = React.useState(1);
    useBox();
    return <p>{between}</p>;
  }
  render(
    <>
      <Named />
      <Told />
    </>,
  );
  expect(log.head).toEqual({
    Named: { first: 1, 'state 2': false, 'state 3': 2, 'state 4': false, 'state 5': false, last: 3 },
    Told: { between: 1 },
  });
});

test("lists nothing of a library's component, and still restores it", () => {
  function Popover({ children }) {
    const [isOpen, setOpen] = useState(false);
    setters.open = setOpen;
    return createElement('div', null, isOpen ? 'open' : 'closed', children);
  }
  render(
    <Popover>
      <Value />
    </Popover>,
  );
  flushSync(() => setters.value(1));
  flushSync(() => setters.value(2));
  flushSync(() => setters.open(true));
  expect(rows()).toEqual(['Value Value.value=1', 'Value Value.value=2']);
  const past = pageTravel().recallComponents(listed()[0].time);
  flushSync(() => past.restore());
  expect(container.textContent).toBe('closed');
});

test("leaves out a component whose only state is a hook's live object", () => {
  const useObserver = () => useState(() => ({ subscribe() {} }));
  function Reader() {
    useObserver();
    return <Value />;
  }
  render(<Reader />);
  expect(log.head).toEqual({ Value: { value: 0 } });
});

test('keeps nothing with no debugger, and starts from what is mounted', () => {
  render(<Value />);
  flushSync(() => setters.value('kept'));
  own.setWatched(false);
  flushSync(() => setters.value('unseen'));
  expect(JSON.stringify([entries(), log.head])).not.toMatch(/kept|unseen/);
  expect(Object.getOwnPropertyDescriptor(root._internalRoot, 'pendingLanes')).toHaveProperty('value');
  own.setWatched(true);
  expect(log.head).toEqual({ Value: { value: 'unseen' } });
});

test('stands in for passwords and live objects, and runs no getter', () => {
  render(<Value />);
  const field = document.createElement('input');
  for (const typed of ['z', 'zq', 'zqx9']) {
    notePassword(Object.assign(field, { value: typed }));
    flushSync(() => setters.value({ form: { typed }, debounced: typed.slice(0, 3) }));
    expect(log.head.Value.value).toEqual({ form: { typed: REDACTED }, debounced: REDACTED });
  }
  const getter = vi.fn();
  class Observer {
    subscribe() {}
  }
  flushSync(() =>
    setters.value([new Observer(), container, Object.defineProperty({}, 'a', { get: getter, enumerable: true })]),
  );
  expect(log.head.Value.value).toMatchObject([
    { kind: 'opaque', name: 'Observer' },
    { kind: 'opaque' },
    { a: { kind: 'getter' } },
  ]);
  expect(getter).not.toHaveBeenCalled();
});

test('sees a push into a list that is then copied', () => {
  render(<Value />);
  const list = ['a'];
  flushSync(() => setters.value(list));
  flushSync(() => (list.push('b'), setters.value([...list])));
  expect(rows()).toEqual(['Value Value.value=a', 'Value Value.value[1]=b']);
});

test('takes the cause from the call, and calls a shared one a guess', async () => {
  render(<List initial={[1, 2]} />);
  pageCauses().runFor(reply(1), () => React.startTransition(() => setters[1](true)));
  pageCauses().runFor(reply(2), () => flushSync(() => setters[2](true)));
  await vi.waitFor(() => expect(listed()).toHaveLength(2));
  for (const id of [1, 2]) pageCauses().runFor(reply(id + 2), () => setters[id](false));
  await vi.waitFor(() => expect(listed()).toHaveLength(4));
  const causes = listed().map((entry) => noteOn(entry, 'reply'));
  expect(causes.map(({ start, isGuess }) => `${start}${isGuess ? '?' : ''}`)).toEqual(['2', '1', '4?', '4?']);
});
