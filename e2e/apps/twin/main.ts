// Runs a generated app twice: once with jumps, and once only suspended for as long. e2e/tests/twin.spec.ts compares them.
import { world, yieldTasks } from './world';
// After the world, which libraries must find in place as they load.
import 'mcrel/redux';
import { createRoot } from 'react-dom/client';
import { debug } from '../travel/debugger';
import { createApp, type Design } from './app';

type Act = { readonly click: string } | { readonly type: string } | { readonly wait: number };

/** `at` picks among the store's entries. */
type PastStep = Act | { readonly jump: string; readonly at: number };

type Step = Act | { readonly travel: readonly PastStep[] };

/** Longer than any debounce and the request that follows it. */
const CALM_MS = 600;

const container = document.getElementById('app')!;

async function act(step: Act): Promise<void> {
  if ('click' in step) container.querySelector<HTMLElement>(`button[name=${step.click}]`)?.click();
  if ('type' in step) {
    for (const field of container.querySelectorAll('input')) {
      Reflect.set(HTMLInputElement.prototype, 'value', field.value + step.type, field);
      field.dispatchEvent(new Event('input', { bubbles: true }));
    }
  }
  await world.advance('wait' in step ? step.wait : 0);
}

/** The clock moves only while the page is paused. */
async function command(result: Promise<void>): Promise<void> {
  let isDone = false;
  const done = result.finally(() => (isDone = true));
  for (await yieldTasks(50); !isDone; await yieldTasks(50))
    if (debug.status('ui').cursor !== null) world.runNext(Infinity);
  await done;
}

async function play(design: Design, steps: readonly Step[], pauses: number[], travels: boolean): Promise<unknown[]> {
  world.reset();
  localStorage.clear();
  history.replaceState(null, '', '/twin/');
  const { element, stores } = createApp(design, travels);
  const root = createRoot(container, { onUncaughtError() {}, onCaughtError() {} });
  root.render(element);
  const views: unknown[] = [];
  async function look(): Promise<void> {
    await world.advance(CALM_MS);
    views.push({
      states: stores.map(({ get }) => get()),
      screen: [container.textContent, ...Array.from(container.querySelectorAll('input'), ({ value }) => value)],
      address: [location.pathname, world.pushes],
      storage: Object.entries(localStorage),
      server: { ...structuredClone(world.data), sockets: world.sockets.size },
      problems: travels ? debug.status('ui').page.problems : [],
    });
  }
  await world.advance(0);
  for (const step of steps) {
    if (!('travel' in step)) await act(step);
    else if (!travels) await world.suspend(pauses.shift()!).then(look);
    else {
      const start = world.now;
      for (const next of step.travel) {
        if (!('jump' in next)) await act(next);
        else
          await command(
            debug.run({ name: 'jump', seq: next.at % (debug.status(next.jump).last + 1), together: true }, next.jump),
          );
        if (debug.status('ui').page.crash) seen.crashes++;
      }
      const { waiting, unsent, unsaved } = debug.status('ui').page as Record<string, Record<string, number>>;
      for (const kind of ['timers', 'replies', 'messages'] as const) seen[kind] += waiting![kind]!;
      seen.unsent += unsent!.count!;
      seen.unsaved += unsaved!.count!;
      await command(debug.jump(null, 'ui'));
      pauses.push(world.now - start);
      await look();
    }
  }
  await look();
  root.unmount();
  return views;
}

/** How often the runs met what they are meant to. */
const seen = { crashes: 0, timers: 0, replies: 0, messages: 0, unsent: 0, unsaved: 0 };

/** Once for a page, since a Redux store cannot be disconnected. */
async function playTwins(design: Design, steps: readonly Step[]): Promise<object> {
  const pauses: number[] = [];
  return { travelled: await play(design, steps, pauses, true), twin: await play(design, steps, pauses, false), seen };
}

Object.assign(window, { playTwins });
