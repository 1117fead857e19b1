import { expect, test, vi } from 'vitest';
import { labelOfEvent } from '../../core/log/event-label';
import { Log } from '../../core/log/log';
import { WatchedStore } from '../link/watched-store';
import { readableBody } from '../text/event-text';
import { eventText, parentText, replyText } from '../text/note-text';
import { rowSummary } from './row-text';
import { causesOf } from './causes';
import { changeMeanwhile } from './changed-meanwhile';
import { EntryFilter } from './entry-filter';
import { FoldedRows, NO_FOLDS, withFold } from './folded-rows';
import { rowsAfter, stepBefore } from './groups';
import { pageRequests } from './page-requests';
import { isHousekeeping } from './row-kinds';
import { TimelineRows } from './timeline-rows';

const ALL_FOLDED = { ...NO_FOLDS, isAllFolded: true };
const labels = (rows) => [...rows].map(({ entry }) => entry.label);
const linkTo = ({ store, entry: { seq, time } }) => ({ store: store.status.name, seq, time });
const note = ({ store, entry: { seq } }, fields) => store.notes.add({ first: seq, last: seq, ...fields });

function makePage() {
  let time = 0;
  function add(store, label, changes: any[] = [], details?) {
    const entry = { seq: store.log.last + 1, time: ++time, label, changes, details };
    store.log.push(entry);
    return { store, entry };
  }
  const [app, events, components] = [undefined, 'events', 'components'].map((layer) => {
    const store = new WatchedStore(`frame/${layer}`, { name: layer ?? 'app', layer } as any, undefined);
    store.mirror.log = new Log({}, 0);
    add(store, `start of ${store.status.name}`, [], { origin: 'start' });
    return store;
  });
  function event(fields) {
    const row = add(events, labelOfEvent(fields));
    note(row, { kind: 'page', event: fields });
    return row;
  }
  /** Notes that `row` follows from a step or a request. */
  function after(cause, row) {
    const link = linkTo(cause);
    const reply = { kind: 'reply', address: '/', start: link.time, duration: 1, rivals: 0, link };
    note(row, cause.entry.label.startsWith('GET') ? reply : { kind: 'event', id: 1, type: 'click', name: '', link });
    return row;
  }
  return {
    parts: [app, events, components],
    app,
    events,
    components,
    add,
    after,
    event,
    click: (name) => event({ type: 'step', action: 'click', role: 'button', name }),
    get: (address) => event({ type: 'request', method: 'GET', address, state: 'pending' }),
    write: (label, key = label) => add(app, label, [{ op: 'replace', path: [key], value: 1, previous: 0 }]),
  };
}

test("a layer's start is listed only where no store has one, and kinds are hidden", () => {
  const { parts, events, components, app, add, event, click } = makePage();
  click('A');
  event({ type: 'console', level: 'log', message: 'hello' });
  add(app, 'persist/PERSIST', [], { action: { type: 'persist/PERSIST' } });
  const timeline = new TimelineRows().update(parts, undefined, Infinity, ['console', 'housekeeping']);
  expect(labels(timeline.rows)).toEqual(['start of app', 'click button "A"']);
  expect(timeline.housekeeping).toHaveLength(1);
  expect(labels(timeline.update([events, components]).rows)).toEqual([
    'start of components',
    'click button "A"',
    'hello',
  ]);
});

test.each([
  ['api/internalSubscriptions/subscriptionsUpdated', true],
  ['shop/config/middlewareRegistered', true],
  ['__rtkq/focused', true],
  ['@ngrx/effects/init', true],
  ['@@redux/REPLACE1.2', true],
  ['persist/REHYDRATE', false],
  ['@@redux-form/CHANGE', false],
  ['subscriptions/cancel', false],
])('%s is housekeeping: %s', (type, expected) => {
  expect(isHousekeeping({ label: type, details: { action: { type } } } as any)).toBe(expected);
});

test('an event waits for its note, and the filter follows a status that comes later', () => {
  const { parts, events, add, write } = makePage();
  const [timeline, filter] = [new TimelineRows(), EntryFilter.parse('pending')];
  const request = add(events, 'GET /a');
  write('pending count');
  const listedWith = (outcome) => {
    if (outcome) note(request, { kind: 'page', event: { type: 'request', method: 'GET', address: '/a', ...outcome } });
    return labels(timeline.update(parts, filter).rows);
  };
  expect(listedWith(undefined)).toEqual(['pending count']);
  expect(listedWith({ state: 'pending' })).toEqual(['GET /a', 'pending count']);
  expect(listedWith({ state: 'done', status: 200 })).toEqual(['pending count']);
});

test('a group holds all that followed from a step, through requests and parents', () => {
  const { parts, click, get, write, after } = makePage();
  const step = click('A');
  const request = after(step, get('/a'));
  const other = after(click('B'), write('other'));
  const reply = after(request, write('reply'));
  const effect = write('effect');
  note(effect, { kind: 'parent', way: 'effect', parent: linkTo(reply), isGuess: false });
  expect(stepBefore(effect, parts)).toEqual(step);
  expect(stepBefore(other, parts)!.entry.label).toBe('click button "B"');
  expect(labels(rowsAfter(step.entry, parts))).toEqual(['GET /a', 'reply', 'effect']);
  expect(labels(causesOf(effect, parts).map(({ row }) => row))).toEqual(['reply', 'GET /a', 'click button "A"']);

  const folded = new FoldedRows().update(new TimelineRows().update(parts), parts, withFold(NO_FOLDS, step.entry, true));
  expect(labels(folded.rows)).toEqual(['start of app', 'click button "A"', 'click button "B"', 'other']);
  expect(folded.countUnder(step.entry)).toBe(3);
});

test('folded rows agree with a fresh count, as causes come late and old entries go', () => {
  const { parts, app, events, click, write, after } = makePage();
  let seed = 5;
  const random = (most) => (seed = (seed * 48_271) % 2_147_483_647) % most;
  const [timeline, folded] = [new TimelineRows(), new FoldedRows()];
  const steps = [click('first')];
  const unexplained: any[] = [];
  for (let round = 0; round < 600; round++) {
    const choice = random(10);
    if (choice < 2) steps.push(click(`step ${round}`));
    else if (choice < 6) unexplained.push([steps.at(-1 - random(Math.min(3, steps.length))), write(`w${round}`)]);
    else if (choice < 9 && unexplained.length > 0) after(...(unexplained.shift() as [any, any]));
    else [app, events].forEach((store) => store.mirror.dropBefore(store.log!.last - 8));
    if (random(4) > 0) timeline.update(parts);
    if (random(3) === 0) continue;
    folded.update(timeline.update(parts), parts, ALL_FOLDED);
    const fresh = new FoldedRows().update(new TimelineRows().update(parts), parts, ALL_FOLDED);
    const describe = (each) => each.rows.map(({ entry }) => `${entry.label} +${each.countUnder(entry)}`);
    expect(describe(folded)).toEqual(describe(fresh));
  }
});

test('an update of a long folded timeline looks only at its end', () => {
  const { parts, app, click, write, after } = makePage();
  for (let count = 0; count < 5_000; count++) after(click('A'), write('n'));
  const [timeline, folded] = [new TimelineRows(), new FoldedRows()];
  folded.update(timeline.update(parts), parts, ALL_FOLDED);
  const lookUps = vi.spyOn(app.notes, 'at');
  after(click('B'), write('n'));
  expect(folded.update(timeline.update(parts), parts, ALL_FOLDED).rows).toHaveLength(5_002);
  expect(lookUps.mock.calls.length).toBeLessThan(10);
});

test("a change by another step is named, and one by the entry's own step is not", () => {
  const { parts, click, get, write, after } = makePage();
  const [first, second] = [click('A'), click('B')];
  const [slow, quick] = [after(first, get('/a')), after(second, get('/b'))];
  after(first, write('started', 'loading'));
  const between = after(quick, write('B saved', 'tags'));
  expect(changeMeanwhile(after(slow, write('ended', 'loading')), parts)).toBeUndefined();
  expect(changeMeanwhile(after(slow, write('A saved', 'tags')), parts)).toEqual({
    row: between,
    path: ['tags'],
    since: 'request',
  });
  expect(changeMeanwhile(after(after(click('C'), get('/c')), write('C saved', 'tags')), parts)).toBeUndefined();
});

test('a thunk joins the request whose reply ended it, and a socket has one row', () => {
  const { app, events, add, get, after, event } = makePage();
  const thunk = (requestId, requestStatus) =>
    add(app, requestId, [], { action: { type: `${requestId}/${requestStatus}`, meta: { requestId, requestStatus } } });
  thunk('load', 'pending');
  const request = get('/a');
  get('/unrelated');
  for (const direction of ['out', 'in']) event({ type: 'message', direction, address: '/socket' });
  for (const [id, status] of [
    ['load', 'fulfilled'],
    ['next', 'pending'],
    ['next', 'fulfilled'],
  ])
    after(request, thunk(id, status));
  const list = (isNarrowed) =>
    pageRequests({ stores: [app], http: [events], sockets: [events], isNarrowed }).map((row: any) =>
      row.messages ? row.messages.length : `${row.maker?.name} ${row.http?.event.address}`,
    );
  expect(list(false)).toEqual(['load /a', 'undefined /unrelated', 2, 'next undefined']);
  expect(list(true)).toEqual(['load /a', 'next undefined']);
});

test('only a guess says "probably", and a note of an older bridge reads as it did', () => {
  const link = { store: 'Page', seq: 1, time: 1 };
  const reply: any = { address: '/a', duration: 20, rivals: 0 };
  expect([reply, { ...reply, link }, { ...reply, link, isGuess: true }].map(replyText)).toEqual([
    'Probably the reply from /a, after 20 ms.',
    'The reply from /a, after 20 ms.',
    'Probably the reply from /a, after 20 ms.',
  ]);
  const click: any = { type: 'click', name: 'Go' };
  expect([click, { ...click, link, isGuess: true }, { ...click, link, timers: 1, waited: 300 }].map(eventText)).toEqual(
    ['click "Go"', 'Probably click "Go"', 'click "Go", through a timer of 300 ms'],
  );
  expect(parentText({ way: 'effect', parent: link, component: 'Cart' } as any)).toBe(
    'An effect of Cart, after the render for',
  );
});

test("a component's row names its hook, and not the way down to it", () => {
  const { components, add } = makePage();
  const change = { op: 'replace', path: ['List', 'TodoItem 3', 'editing'], previous: false, value: true };
  expect(rowSummary(add(components, 'TodoItem', [change]))).toEqual({ place: 'editing ', text: 'false → true' });
});

test('JSON is indented as it was sent, also where it is cut', () => {
  expect(readableBody({ text: '{"id":12345678901234567890,"a":[],"b":"x, {y}"}', isCut: false })).toBe(
    '{\n  "id": 12345678901234567890,\n  "a": [],\n  "b": "x, {y}"\n}',
  );
  expect(readableBody({ text: '[{"a":"one, tw', isCut: true })).toBe('[\n  {\n    "a": "one, tw');
  expect(readableBody({ text: '{not, json}', isCut: false })).toBe('{not, json}');
});
