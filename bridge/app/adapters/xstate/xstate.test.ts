// @vitest-environment happy-dom
import { afterEach, describe, expect, test, vi } from 'vitest';
import {
  assign,
  createActor,
  createMachine,
  fromCallback,
  fromPromise,
  fromTransition,
  SimulatedClock,
  stopChild,
} from 'xstate';
import { UserData } from '../../../core/codec/encoder';
import { wire } from '../../../tests/wire';
import { connectDevtools } from '../../index';
import { driveLatest } from '../../testing/registry';
import { quiet, resetPage } from '../../testing/travel';
import { fromXState } from './index';

vi.mock('../../link/registry', () => import('../../testing/registry'));
afterEach(resetPage);
afterEach(() => void vi.useRealTimers());

function shop() {
  const effects: string[] = [];
  const replies: ((value: string) => void)[] = [];
  const clock = new SimulatedClock();
  const item = createMachine({
    context: { count: 0 },
    entry: () => effects.push('item'),
    on: { more: { actions: assign({ count: ({ context }) => context.count + 1 }) } },
  });
  const pay = fromPromise(({ signal }) => {
    effects.push('pay');
    signal.addEventListener('abort', () => effects.push('abort'));
    return new Promise((resolve) => replies.push(resolve));
  });
  const watch = fromCallback(() => (effects.push('watch'), () => void effects.push('unwatch')));
  const machine = createMachine(
    {
      id: 'shop',
      context: { item: undefined as any, receipt: '', rows: [{ id: 1 }] },
      initial: 'cart',
      on: {
        add: { actions: assign({ item: ({ spawn }) => spawn(item, { id: 'item', systemId: 'theItem' }) }) },
        drop: { actions: [stopChild('item'), assign({ item: undefined })] },
        close: '.closed',
        crash: { actions: () => JSON.parse('{') },
      },
      states: {
        cart: { entry: () => effects.push('cart'), on: { pay: 'paying' } },
        paying: {
          invoke: [
            {
              id: 'pay',
              src: 'pay',
              onDone: { target: 'paid', actions: assign({ receipt: ({ event }) => event.output }) },
            },
            { id: 'watch', src: watch },
          ],
          after: { 1000: 'late' },
          on: { cancel: 'cart' },
        },
        paid: {},
        late: {},
        closed: { type: 'final' },
      },
    },
    { actors: { pay } },
  );
  const actor: any = createActor(machine, { clock });
  const seen: unknown[] = [];
  actor.subscribe({
    next: ({ value }) => seen.push(value),
    complete: () => effects.push('complete'),
    error: () => effects.push('error'),
  });
  const send = (...types) => types.forEach((type) => actor.send({ type }));
  return { actor, effects, replies, clock, seen, send, now: () => actor.getSnapshot() };
}

function listen(actor) {
  const adapter: any = fromXState(actor);
  const changes: any[] = [];
  const stop = adapter.subscribe((change) => changes.push(change));
  return { adapter, changes, stop, labels: () => changes.map(({ label }) => label) };
}

describe('by the plain contract', () => {
  test('refuses what is not an actor', () => {
    for (const wrong of [undefined, {}, createMachine({})])
      expect(() => fromXState(wrong as any)).toThrow(/takes an actor/);
  });

  test("lists each event in order, with children's states, and shares the rest", async () => {
    const { actor, send, replies, now } = shop();
    const { adapter, changes, labels } = listen(actor);
    actor.start();
    const first = adapter.read();
    send('add');
    now().context.item.send({ type: 'more' });
    send('pay');
    replies[0]!('R1');
    await quiet();
    expect(labels()).toEqual([
      'xstate.init',
      'add',
      'item: more',
      'pay',
      'pay: xstate.promise.resolve',
      'xstate.done.actor.pay',
    ]);
    expect(changes[1].action).toEqual({ type: 'add' });
    expect(adapter.read()).toMatchObject({
      value: 'paid',
      context: { receipt: 'R1', item: expect.stringMatching(/^\[actor item /) },
      children: { item: { context: { count: 1 } } },
    });
    expect(adapter.read().context.rows).toBe(first.context.rows);
    expect(adapter.read()).toBe(adapter.read());
  });

  test.each([['cancel'], ['close'], ['crash'], ['drop', 'cancel', 'pay']])(
    'the present survives %s in the past',
    async (...events) => {
      const { actor, send, effects, replies, seen, now } = shop();
      const { adapter } = listen(actor.start());
      send('add', 'pay');
      const past = adapter.read();
      now().context.item.send({ type: 'more' });
      const [present, snapshot] = [adapter.read(), now()];
      adapter.restore(past);
      expect(now().context.item.getSnapshot().context.count).toBe(0);
      send(...events);
      adapter.restore(present);
      expect(now()).toBe(snapshot);
      expect(actor.system.get('theItem')).toBe(snapshot.context.item);
      expect(effects.filter((effect) => /abort|unwatch|complete|error/.test(effect))).toEqual(
        events.length > 1 ? ['abort', 'unwatch'] : [],
      );
      replies[0]!('R1');
      await quiet();
      expect([seen.at(-1), now().context.receipt]).toEqual(['paid', 'R1']);
    },
  );

  test.each(['timer', 'promise'])('a jump runs nothing, and a %s that ends meanwhile waits', async (kind) => {
    const { actor, send, effects, seen, clock, replies, now } = shop();
    const { adapter, labels } = listen(actor.start());
    const past = adapter.read();
    send('add', 'pay');
    const [present, before] = [adapter.read(), [...effects]];
    adapter.restore(past);
    if (kind === 'timer') clock.increment(1000);
    else replies[0]!('R1');
    await quiet();
    expect([seen.at(-1), now().children]).toEqual(['cart', {}]);
    adapter.restore(present);
    expect([effects, labels()]).toEqual([before, ['add', 'pay']]);
    await quiet();
    expect(now().value).toBe(kind === 'timer' ? 'late' : 'paid');
  });

  test('subscribers hear of a jump from a final state, unless they have left', () => {
    const { actor, send, seen, effects, now } = shop();
    const { adapter } = listen(actor.start());
    const left = vi.fn();
    const subscription = actor.subscribe(left);
    const past = adapter.read();
    send('close');
    subscription.unsubscribe();
    const present = adapter.read();
    adapter.restore(past);
    adapter.restore(present);
    expect([seen, now().status, effects]).toEqual([['cart', 'closed', 'cart', 'closed'], 'done', ['cart', 'complete']]);
    expect(left).toHaveBeenCalledOnce();
  });

  test("restores history states, and does not run a parent's onSnapshot", () => {
    const heard = vi.fn();
    const actor: any = createActor(
      createMachine({
        invoke: { id: 'count', src: fromTransition((n: number) => n + 1, 0), onSnapshot: { actions: heard } },
        initial: 'on',
        states: {
          on: {
            initial: 'a',
            states: { a: { on: { next: 'b' } }, b: { on: { next: 'a' } }, last: { type: 'history' } },
            on: { flip: 'off' },
          },
          off: { on: { flip: 'on.last' } },
        },
      }),
    ).start();
    const { adapter } = listen(actor);
    for (const type of ['next', 'flip']) actor.send({ type });
    const past = adapter.read();
    for (const type of ['flip', 'next', 'flip']) actor.send({ type });
    actor.getSnapshot().children.count.send({ type: 'add' });
    heard.mockClear();
    adapter.restore(past);
    actor.send({ type: 'flip' });
    expect([actor.getSnapshot().value, adapter.read().children.count.context]).toEqual([{ on: 'b' }, 0]);
    expect(heard).not.toHaveBeenCalled();
  });

  test('moves transition and promise logic', async () => {
    const counter = createActor(fromTransition((n: number) => n + 1, 0)).start();
    const promise = createActor(fromPromise(async () => 'ok')).start();
    const adapters: any[] = [fromXState(counter), fromXState(promise)];
    const pasts = adapters.map((adapter) => adapter.read());
    counter.send({ type: 'add' });
    await quiet();
    const presents = adapters.map((adapter) => adapter.read());
    expect(presents).toEqual([
      { status: 'active', context: 1 },
      { status: 'done', output: 'ok' },
    ]);
    adapters.forEach((adapter, index) => adapter.restore(pasts[index]));
    expect([counter.getSnapshot().context, promise.getSnapshot().status]).toEqual([0, 'active']);
    adapters.forEach((adapter, index) => adapter.restore(presents[index]));
    expect([counter.getSnapshot().context, promise.getSnapshot().output]).toEqual([1, 'ok']);
  });

  test('only records a version with no scheduler', () => {
    const { actor, send } = shop();
    delete actor.start().system.scheduler;
    const { adapter, labels } = listen(actor);
    send('add');
    expect([labels(), adapter.restore]).toEqual([['add'], undefined]);
    expect(adapter.unsupported.jump).toMatch(/early version/);
  });

  test('leaves no hook behind', () => {
    const { actor, send, now } = shop();
    actor.start();
    send('add');
    const parts = [actor, actor.observers, actor.system, actor.system.scheduler, now().context.item];
    const methods = () =>
      parts.map((part) =>
        Object.getOwnPropertyNames(part).map((name) => typeof part[name] === 'function' && part[name]),
      );
    const before = methods();
    const { adapter, stop } = listen(actor);
    const past = adapter.read();
    send('pay');
    adapter.restore(past);
    stop();
    expect(methods()).toEqual(before);
  });
});

describe('through the bridge', () => {
  function open() {
    const app = shop();
    connectDevtools(fromXState(app.actor.start()), { trace: true });
    return { ...app, ...driveLatest() };
  }

  test("an entry's call site is the app's", () => {
    const { actor, log } = open();
    actor.send({ type: 'pay' });
    expect(log.at(1)!.details!.stack!.split('\n')[0]).toContain('xstate.test.ts');
  });

  test('a branch starts what had ended, and says so', async () => {
    const { send, jump, run, effects, replies, notices, now, actor, log } = open();
    send('add', 'pay', 'drop', 'cancel');
    effects.length = 0;
    await jump(2);
    expect([now().value, effects, [...notices]]).toEqual(['paying', [], []]);
    await run({ name: 'continue', seq: null });
    expect(effects).toEqual(['pay', 'watch']);
    expect(notices.get('xstate')).toBe('Started again from the beginning: xstate.after.1000.shop.paying, pay, watch.');
    actor.system.get('theItem').send({ type: 'more' });
    replies[1]!('R2');
    await quiet();
    expect(now().context.item.getSnapshot().context.count).toBe(1);
    expect(log.head).toMatchObject({
      value: 'paid',
      context: { receipt: 'R2' },
      children: { item: { context: { count: 1 } } },
    });
  });

  test("a branch stops the present's work, and undoing it starts that again", async () => {
    const { send, jump, run, effects, clock, now } = open();
    send('pay');
    await jump(0);
    await run({ name: 'continue', seq: null });
    expect(effects.slice(3)).toEqual(['abort', 'unwatch']);
    await run({ name: 'undo-branch' });
    expect(effects.slice(5)).toEqual(['pay', 'watch']);
    clock.increment(1000);
    expect(now().value).toBe('late');
  });

  test('a locked machine runs no action', async () => {
    const { send, lock, effects, now } = open();
    await lock();
    send('pay');
    expect([now().value, effects]).toEqual(['cart', ['cart']]);
  });

  test('an edit keeps the children running, and an unknown state is refused', async () => {
    const { send, run, effects, clock, now } = open();
    send('pay');
    await run({ name: 'update', update: { context: { receipt: 'edited' } } });
    await expect(run({ name: 'update', update: { value: 'nowhere' } })).rejects.toThrow('cannot be in this state');
    expect([now().context.receipt, effects]).toEqual(['edited', ['cart', 'pay', 'watch']]);
    clock.increment(1000);
    expect(now().value).toBe('late');
  });

  test("the panel's copy of a state loads into a fresh machine", async () => {
    vi.useFakeTimers();
    const [first, second] = [shop(), shop()];
    const saved = wire(undefined, {}, fromXState(first.actor.start()) as any);
    first.send('pay');
    saved.settle();
    const line = wire(undefined, {}, fromXState(second.actor.start()) as any);
    line.settle();
    await line.request({ name: 'load', state: new UserData(saved.watched.log!.head), label: 'Load', isTrial: false });
    second.replies[0]!('R1');
    await quiet();
    expect([second.now().value, second.effects]).toEqual(['paid', ['cart', 'pay', 'watch', 'unwatch']]);
  });
});
