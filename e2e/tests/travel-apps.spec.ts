// What ordinary apps do, and a jump must not harm.
import { expect } from '../setup/fixtures';
import { driveApp, inBothBrowsers, test } from '../setup/travel-app';

const LIBRARIES = ['mcrel', 'redux', 'zustand'];
const PAGE = 'debug.status().page';
const SHOWN = `JSON.parse(document.querySelector('h1').textContent)`;

inBothBrowsers((browser) => {
  for (const library of browser === 'Chromium' ? LIBRARIES : ['redux']) {
    test(`${library}: an effect that saves never sends the old document`, async ({ openCase, backend }) => {
      const { run, jump, until, shows, backToLive, elapse } = await openCase(`/travel/effects.save/${library}/`);
      const saves = (doc) => ['axios', 'lodash', 'now', 'timer'].map((way) => `PUT ${way} ${doc}`);
      const expectSaved = async (doc) => {
        await expect.poll(() => backend.writes.toSorted()).toEqual(saves(doc));
        backend.heard.length = 0;
      };
      await expectSaved('first');
      await run(`store.set({ doc: 'second' })`);
      await expectSaved('second');

      await jump(0);
      await shows('first');
      await until(
        `${PAGE}.unsent.first.toSorted()`,
        saves('').map((line) => line.replace(' ', ' /api/').trim()),
      );
      await backToLive();
      // The return comes while both debounces are waiting.
      await run('debug.jump(0).then(() => debug.jump(null))');
      await shows('second');
      await elapse(250);
      expect(backend.writes).toEqual([]);

      // The jump comes while they are, and neither is left stuck.
      await run(`store.set({ doc: 'third' }), debug.jump(0)`);
      await until(`${PAGE}.waiting.timers`, 2);
      await backToLive();
      await expectSaved('third');
    });

    test(`${library}: fetched rows are appended once`, async ({ openCase, backend }) => {
      const { run, jump, until, backToLive, elapse } = await openCase(`/travel/effects.pages/${library}/`);
      const expectRows = (...pages) => {
        const rows = pages.map((page) => `row ${page}`);
        return until(SHOWN, { page: pages.at(-1), plain: rows, ignoring: rows, aborting: rows });
      };
      await expectRows(1);
      await run('store.set({ page: 2 })');
      await expectRows(1, 2);
      await jump(3);
      await until(SHOWN, { page: 1, plain: ['row 1', 'row 1'] });
      await backToLive();
      await expectRows(1, 2);
      await until(`${SHOWN}.own`, ['row 1', 'row 2']);

      // The present is waiting for its replies. The second time, the past asks for them too.
      for (const page of [3, 4]) {
        backend.hold(new RegExp(`/${page}$`));
        await run(`store.set({ page: ${page} })`);
        await expect.poll(() => backend.heldCount).toBe(4);
        await jump(3);
        if (page === 4) await run(`debug.run({ name: 'jump', seq: debug.status().last, together: true })`);
        backend.release();
        await until(`${PAGE}.waiting.replies >= 3`, true);
        await backToLive();
        await expectRows(...[1, 2, 3, 4].slice(0, page));
      }
      await elapse(100);
      await expectRows(1, 2, 3, 4);
    });

    test(`${library}: a load that the past starts does not replace the edits`, async ({ openCase, backend }) => {
      const { run, jump, shows, backToLive, elapse } = await openCase(`/travel/effects.idle/${library}/`);
      await shows('done: row loaded');
      await run(`store.set({ list: ['edited'] })`);
      await jump(0);
      await shows('done: row loaded');
      backend.hold(/loaded/);
      await jump(0);
      await expect.poll(() => backend.heldCount).toBe(1);
      await backToLive();
      await expect.poll(() => backend.aborted).toEqual(['rows/loaded']);
      backend.release();
      await elapse(50);
      await shows('done: edited');
    });
  }

  test("typing in the past neither saves, nor cancels the present's save", async ({ openCase, backend }) => {
    const { type, jump, until, backToLive } = await openCase('/travel/effects.typing/mcrel/');
    await type('Document', 'a');
    await jump(0);
    await type('Document', 'x');
    await until('store.get().doc', 'x');
    await backToLive();
    await expect.poll(() => backend.writes).toEqual(['PUT doc a']);
  });

  for (const isRemounted of [false, true])
    test(`a component that the ${isRemounted ? 'past' : 'return'} mounts again has one clock, one socket and every message`, async ({
      openCase,
      backend,
    }) => {
      const { run, jump, until, shows, click, backToLive } = await openCase('/travel/effects.live/zustand/');
      await run('store.set({ isOn: true })');
      await expect.poll(() => backend.writes).toEqual(['socket subscribe']);
      backend.push('a');
      await shows('Own: a');
      await jump(0);
      await shows('Off');
      backend.push('b');
      await until(`${PAGE}.waiting.messages`, 1);
      if (isRemounted) {
        await jump(1);
        await until(`${PAGE}.unsent.count`, 1);
        await click('Say hello');
        backend.push('c');
        await shows('Own: c');
      }
      await backToLive();
      await expect
        .poll(() => [backend.listenerCount, backend.writes])
        .toEqual([1, ['socket subscribe', 'socket subscribe']]);
      backend.push('d');
      const heard = isRemounted ? ['a', 'b', 'c', 'd'] : ['a', 'b', 'd'];
      await until('store.get().heard', heard);
      await shows(`Own: ${heard.join()}`);
      await until(`store.get().ticks > ${await run<number>('store.get().ticks')}`, true);

      await run('store.set({ isOn: false })');
      await expect.poll(() => backend.listenerCount).toBe(0);
      const ticks = await run('store.get().ticks');
      expect(await run('new Promise((resolve) => setTimeout(() => resolve(store.get().ticks), 80))')).toBe(ticks);
    });

  test('a reload in the past finds the present saved, at its address', async ({ openCase }) => {
    const { run, jump, until } = await openCase('/travel/effects.bare/zustand/');
    const home = await run<string>('location.href');
    await run(`
      let timer;
      store.subscribe(() => (clearTimeout(timer), (timer = setTimeout(() => (localStorage.later = store.get().n), 30))));
      addEventListener('beforeunload', () => localStorage.setItem('leaving', store.get().n));
      debug.attach();
      store.set({ n: 1 }), history.pushState(null, '', 'second'), store.set({ n: 2 })`);
    await until('localStorage.later', '2');
    await jump(1);
    await until('[localStorage.later, location.href]', ['1', home]);
    await run('(window.isOld = true), setTimeout(() => location.reload())');
    await until('[window.isOld ?? null, localStorage.later, localStorage.leaving, location.href]', [
      null,
      '2',
      '2',
      `${home}second`,
    ]);
  });

  for (const build of browser === 'Chromium' ? ['', '/react-18', '/production'] : ['']) {
    test(`a drawer comes back with its text, state, focus and scroll ${build}`, async ({ openCase }) => {
      const { run, jump, shows, click, type, until, backToLive } = await openCase(
        `${build}/travel/components.drawer/mcrel/`,
      );
      await run(`store.set({ page: 'posts' })`);
      for (const name of ['Open the drawer', 'Count 0', 'Count 1', 'Switch off']) await click(name);
      await click('Urgent', 'checkbox');
      await type('Title', 'Draft');
      await type('Notes', 'Unsent');
      await run(`(list.scrollTop = 120), document.activeElement.setSelectionRange(1, 3)`);
      const screen = `[app.innerText, ...[...app.querySelectorAll('input, textarea')].map((field) => [field.value, field.checked ?? null]),
        document.activeElement.ariaLabel, document.activeElement.selectionEnd, list.scrollTop]`;
      const before = await run(screen);
      expect(JSON.stringify(before)).toMatch(/Count 2.*Switch on.*Draft.*Unsent.*true.*"Notes",3,120/);
      await jump(0);
      await shows('Home');
      await backToLive();
      expect(await run(screen)).toEqual(before);

      // What the user does to a component that stays mounted is undone too.
      await run(`store.set({ page: 'more' })`);
      await jump(1);
      await click('Count 2');
      await type('Title', '!');
      await type('Notes', '!');
      await backToLive();
      expect(await run(screen)).toEqual(before);
      await click('Count 2');
      await until(`app.innerText.includes('Count 3')`, true);
    });

    for (const variant of ['root', 'boundary', 'stateless'])
      test(`a crash of the past is named and undone: ${variant} ${build}`, async ({ openCase }) => {
        const { run, jump, shows, click, type, until, backToLive } = await openCase(
          `${build}/travel/components.crash/${variant}/`,
        );
        await run(`store.set({ ids: ['a'] }), store.set({ meta: { a: { title: 'First' } } })`);
        if (variant !== 'stateless') await click('Open the drawer').then(() => type('Title', 'Draft'));
        const crash = variant === 'boundary' ? /^Boundary caught an error.*TypeError/ : /^The app crashed.*TypeError/;
        await jump(1);
        await until(`${PAGE}.crash`, expect.stringMatching(crash));
        await jump(0);
        await shows('List: ');
        await until(`${PAGE}.crash`, null);
        await jump(1);
        await backToLive();
        await shows('List: First');
        if (variant !== 'stateless') await until(`app.querySelector('input').value`, 'Draft');
        await run(`store.set({ ids: [] })`);
        await shows('List: ');
      });
  }

  for (const router of ['plain', 'data', 'hash', 'tanstack'])
    test(`${router} router: a jump shows the entry's route, and the return undoes it`, async ({ openCase }) => {
      const { run, jump, shows, click, type, until, backToLive } = await openCase(`/travel/routers/${router}/`);
      const go = (path) => click(`Go to ${path}`).then(() => shows(`Page ${path}`));
      await go('/sign-in');
      await run(`store.set({ user: 'ann' })`);
      await go('/orders');
      await run(`store.set({ user: null }), store.set({ user: 'bob' })`);
      await go('/orders/7');
      await type('Note', 'Call');
      const place = '[location.href, history.state, history.length]';
      const before = await run(place);

      for (const [seq, path] of [
        [0, '/'],
        [3, '/orders'],
        [1, '/sign-in'],
        [3, '/orders'],
        [2, '/sign-in'],
      ] as const) {
        await jump(seq);
        await shows(`Page ${path}`);
      }
      await go('/');
      await backToLive();
      await shows('Page /orders/7');
      await until(`app.querySelector('input').value`, 'Call');
      expect(await run(place)).toEqual(before);
      await run('history.back()');
      await shows('Page /orders');
    });
});

test('TanStack Query: a past from before the first fetch shows as loading, and a mutation made there is undone', async ({
  openCase,
  backend,
}) => {
  const { run, jump, shows, click, until, backToLive, elapse } = await openCase('/travel/query/mcrel/');
  await shows('ROW 1, idle');
  await jump(0, 'Query cache');
  await shows('Loading');
  await backToLive();
  await shows('ROW 1, idle');

  backend.hold(/rows\/2/);
  await run('store.set({ page: 2 })');
  await expect.poll(() => backend.heldCount).toBe(1);
  await jump(2, 'Query cache');
  await shows('ROW 1, idle');
  await click('Refetch');
  await click('Like');
  await until(`${PAGE}.unsent.first`, ['POST /api/like']);
  backend.release();
  await until(`${PAGE}.waiting.replies`, 1);
  await backToLive();
  await shows('ROW 2, idle');
  await elapse(50);
  expect(backend.heard).toEqual(['GET rows/1', 'GET rows/2', 'GET rows/1']);
  expect(await run('[client.isFetching(), client.getMutationCache().getAll().length]')).toEqual([0, 0]);
});

test.describe('zustand', () => {
  const open = (openCase) => openCase('/travel/effects.bare/zustand/');

  test('a subscriber that throws in the past does not keep the present from coming back', async ({ openCase }) => {
    const { run, jump, backToLive } = await open(openCase);
    await run(
      `store.set({ user: null }), store.set({ user: { name: 'Ann' } }), void store.subscribe(() => store.get().user.name)`,
    );
    await expect(jump(1)).rejects.toThrow('name');
    await backToLive();
    expect(await run('store.set({ n: 1 }), [store.get().user, debug.status().last]')).toEqual([{ name: 'Ann' }, 3]);
  });

  test('a reply that comes in the past is applied as it was written', async ({ openCase, backend }) => {
    const { run, jump, until, backToLive } = await open(openCase);
    backend.hold(/reply/);
    await run(`
      for (const page of [1, 2, 3]) store.set({ page, isSending: false });
      store.set({ isSending: true });
      void fetch('/api/reply').then(() => store.set({ isSending: false, page: 2, log: ['sent'] }))`);
    await jump(1);
    await expect.poll(() => backend.heldCount).toBe(1);
    backend.release();
    await until(`${PAGE}.waiting.replies`, 1);
    await backToLive();
    expect(await run('store.get()')).toEqual({ n: 0, page: 2, isSending: false, log: ['sent'] });
  });

  test('one tab is in the past while another appends', async ({ openCase }) => {
    const [first, second] = [await openCase('/travel/libraries.tabs/a/'), await openCase('/travel/libraries.tabs/b/')];
    await first.run(`add('a')`);
    await second.until('store.getState().items', ['a']);
    await first.jump(0);
    await first.run(`add('in the past')`);
    await second.run(`add('b')`);
    await first.until(`${PAGE}.waiting.messages`, 1);
    await first.backToLive();
    for (const tab of [first, second])
      await tab.until('[store.getState().items, JSON.parse(localStorage.items).state.items]', [
        ['a', 'b'],
        ['a', 'b'],
      ]);
    await first.until('debug.status().visit.conflicts', 0);
  });
});

test('a key that an idle tracker hears leaves the past a past', async ({ backend, openApp }) => {
  const page = await openApp(backend.server.url('/travel/effects.bare/redux/'));
  const { run, jump, until, shows, backToLive } = driveApp(page);
  await shows('Bare');
  await run(`store.set({ n: 1 }), addEventListener('keydown', () => store.set({ log: ['active'] }))`);
  await jump(0);
  await page.keyboard.press('Shift');
  await until('[store.get(), debug.status().cursor]', [{ n: 0, log: ['active'] }, 0]);
  await backToLive();
  expect(await run('[store.get(), debug.status().last]')).toEqual([{ n: 1, log: [] }, 1]);
});

test('a saga hears every socket message, through five jumps', async ({ openCase, backend }) => {
  const { jump, until, backToLive } = await openCase('/travel/libraries.saga/redux/');
  await expect.poll(() => backend.listenerCount).toBe(1);
  const sent: string[] = [];
  const stream = setInterval(() => backend.push(sent[sent.push(`${sent.length}`) - 1]), 3);
  await until('store.getState().length > 3', true);
  for (let round = 0; round < 5; round++) {
    await jump(1);
    await until(`${PAGE}.waiting.messages > 3 && store.getState()`, ['0']);
    await backToLive();
  }
  clearInterval(stream);
  await until('store.getState()', sent);
});

test('jotai loses no write of a timer, through nine jumps', async ({ openCase }) => {
  const { run, jump, until, shows, backToLive } = await openCase('/travel/libraries.jotai/atom/');
  // The hook connects in an effect, and a timer from before then is not paused.
  await until('debug.status().last', 0);
  await run('start()');
  await until('debug.status().last > 3', true);
  for (let round = 0; round < 9; round++) {
    await jump(0);
    await shows('0');
    await backToLive();
  }
  await shows(String(await run('clearInterval(clock.timer), clock.ticks')));
});

test('redux-form: a mount that wipes the past is counted, and the present keeps its value', async ({ openCase }) => {
  const { run, jump, type, shows, until, backToLive } = await openCase('/travel/libraries.forms/redux/');
  await run(`store.dispatch({ type: 'open' })`);
  await type('Title', 'ab');
  const typedA = (await run<number>('debug.status().last')) - 1;
  await jump(0);
  await shows('No form');
  await jump(typedA);
  await until(`app.querySelector('input').value === 'a' || debug.status().visit.echoes > 0`, true);
  await jump(0);
  await backToLive();
  await until(`[app.querySelector('input').value, store.getState().form.post.values]`, ['ab', { title: 'ab' }]);
});
