import type { Frame, Page, Route } from '@playwright/test';
import type { Devtools } from './chromium/devtools';
import { expect, test as base } from './fixtures';
import { partsOf, type PanelParts } from './panel-parts';

export interface NotesApp extends PanelParts {
  readonly app: Page;
  readonly panel: Frame;
  readonly devtools: Devtools;
  readonly click: (name: string) => Promise<void>;
  /** What the app has on its screen. */
  readonly shown: () => Promise<Record<string, unknown>>;
  readonly expectShown: (fields: Record<string, unknown>) => Promise<void>;
  /** Holds the server's replies back. The result answers them with "again", once one is waiting. */
  readonly holdReplies: () => Promise<() => Promise<void>>;
  readonly backToLive: () => Promise<void>;
}

async function holdReplies(app: Page): Promise<() => Promise<void>> {
  const held: Route[] = [];
  await app.route(/message.*\.json/, (route) => void held.push(route));
  return async () => {
    await expect.poll(() => held.length).toBeGreaterThan(0);
    await Promise.all(held.map((route) => route.fulfill({ json: { text: 'again' } })));
    await app.unrouteAll();
  };
}

/** `openNotes` opens the notes app on one library, with empty storage and real DevTools, once its first mail has come. */
export const test = base.extend<{ openNotes: (query: string) => Promise<NotesApp> }>({
  async openNotes({ openInKeptTab, server }, provide) {
    const errors: string[] = [];
    await provide(async (query) => {
      const shownIn = async (app: Page): ReturnType<NotesApp['shown']> =>
        JSON.parse(await app.getByRole('heading').innerText());
      async function load(app: Page): Promise<void> {
        await app.goto(server.url('/blank/'));
        await app.evaluate(() => (localStorage.clear(), sessionStorage.clear()));
        app.on('pageerror', ({ message }) => errors.push(message));
        app.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
        await app.goto(server.url(`/libraries/?library=${query}`));
        await expect.poll(() => shownIn(app)).toMatchObject({ inbox: ['hello'], loading: false });
      }
      const devtools = await openInKeptTab(load, { width: 1200, height: 900 });
      const { app, panel } = devtools;
      const shown: NotesApp['shown'] = () => shownIn(app);
      const expectShown: NotesApp['expectShown'] = (fields) => expect.poll(shown).toMatchObject(fields);
      const parts = partsOf(panel);
      return {
        ...parts,
        app,
        panel,
        devtools,
        shown,
        expectShown,
        click: (name) => app.getByRole('button', { name }).click(),
        holdReplies: () => holdReplies(app),
        async backToLive() {
          await parts.button('Back to live').click();
          await expect(panel.getByText('Live', { exact: true })).toBeVisible();
        },
      };
    });
    expect(errors, 'errors in the app').toEqual([]);
  },
});
