import type { Frame, Page, Route } from '@playwright/test';
import type { Devtools } from './chromium/devtools';
import { expect, test as base } from './fixtures';
import { partsOf, type PanelParts } from './panel-parts';
import type { AppServer } from './server';
import { attachViewer } from './viewer';

export interface NotesApp extends PanelParts {
  readonly app: Page;
  readonly panel: Frame;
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

/** Opens the notes app on one library with empty storage, and waits for its first mail. */
async function load(app: Page, server: AppServer, query: string, errors: string[]): Promise<void> {
  const session = await app.context().newCDPSession(app);
  await session.send('Storage.clearDataForOrigin', { origin: server.url(''), storageTypes: 'local_storage' });
  await session.detach();
  app.on('pageerror', ({ message }) => errors.push(message));
  app.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await app.goto(server.url(`/libraries/?library=${query}`));
  await expect.poll(() => shownIn(app)).toMatchObject({ inbox: ['hello'], loading: false });
}

const shownIn = async (app: Page): ReturnType<NotesApp['shown']> =>
  JSON.parse(await app.getByRole('heading').innerText());

function driveNotes(app: Page, panel: Frame): NotesApp {
  const parts = partsOf(panel);
  return {
    ...parts,
    app,
    panel,
    shown: () => shownIn(app),
    expectShown: (fields) => expect.poll(() => shownIn(app), { intervals: [10, 30, 100] }).toMatchObject(fields),
    click: (name) => app.getByRole('button', { name }).click(),
    holdReplies: () => holdReplies(app),
    async backToLive() {
      await parts.button('Back to live').click();
      await expect(panel.getByText('Live', { exact: true })).toBeVisible();
    },
  };
}

interface Fixtures {
  /** Fails the test unless it stays empty. */
  appErrors: string[];
  /** With real DevTools. */
  openNotes: (query: string) => Promise<NotesApp & { readonly devtools: Devtools }>;
  /** With the extension, and the panel in a frame beside the app. */
  openNotesBeside: (query: string) => Promise<NotesApp>;
}

export const test = base.extend<Fixtures>({
  async appErrors({}, provide) {
    const errors: string[] = [];
    await provide(errors);
    expect(errors, 'errors in the app').toEqual([]);
  },
  openNotes: ({ appErrors, openInKeptTab, server }, provide) =>
    provide(async (query) => {
      const devtools = await openInKeptTab((app) => load(app, server, query, appErrors), { width: 1200, height: 900 });
      return { ...driveNotes(devtools.app, devtools.panel), devtools };
    }),
  openNotesBeside: ({ appErrors, openApp, server }, provide) =>
    provide(async (query) => {
      const app = await openApp('about:blank');
      await load(app, server, query, appErrors);
      return driveNotes(app, await attachViewer(app, { width: 1000, height: 900 }));
    }),
});
