// With MCREL_FROM_GIT=1, one test installs from this repository's git URL instead, which takes a minute more.
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { writeFiles } from '../setup/bundlers';
import { Workshop } from '../setup/command';
import { createProject, lockedVersion, packLibrary, run } from '../setup/consumer';
import { expect, test } from '../setup/fixtures';
import { ROOT } from '../setup/paths';
import { startServer } from '../setup/server';

// No skipLibCheck: the package's own declarations are under test.
const compilerOptions = { strict: true, noEmit: true, target: 'ES2022', jsx: 'react-jsx', types: [] };

const VITE_APP = {
  'index.html': '<!doctype html><div id="root"></div><script type="module" src="/main.tsx"></script>',
  'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, module: 'preserve' }, files: ['main.tsx'] }),
  'main.tsx': `
    import { Provider, Store, useMcrelSelector } from 'mcrel';
    import { connectDevtools } from 'mcrel/bridge';
    import { createRoot } from 'react-dom/client';

    const store = new Store({ count: 0 });
    connectDevtools(store, { name: 'counter', enabled: true });

    function Counter() {
      const count = useMcrelSelector((state: { count: number }) => state.count);
      return <button onClick={() => store.setState({ count: count + 1 }, 'Count one more')}>{count} clicks</button>;
    }

    // @ts-expect-error count is a number
    export const wrongType = () => store.setState({ count: 'one' });

    createRoot(document.getElementById('root')!).render(<Provider store={store}><Counter /></Provider>);`,
};

const PLUGIN_APP = {
  'index.html': '<!doctype html><div id="root"></div><script type="module" src="/main.jsx"></script>',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { ...compilerOptions, module: 'preserve', skipLibCheck: true },
    files: ['vite.config.ts'],
  }),
  'plain.config.js': 'export default {};',
  'vite.config.ts': `
    import { mcrel } from 'mcrel/vite';
    import { defineConfig } from 'vite';

    export default defineConfig({ plugins: [mcrel()], server: { host: '127.0.0.1', port: 0 } });`,
  'main.jsx': `
    import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
    import { createRoot } from 'react-dom/client';
    import { create } from 'zustand';

    const useCounter = create((set) => ({ count: 0, add: () => set(({ count }) => ({ count: count + 1 })) }));

    function Counter() {
      const { count, add } = useCounter();
      const { data } = useQuery({ queryKey: ['greeting'], queryFn: async () => (await fetch('/greeting')).json() });
      return data && <button onClick={add}>{data}: {count} clicks</button>;
    }

    createRoot(document.getElementById('root')).render(<QueryClientProvider client={new QueryClient()}><Counter /></QueryClientProvider>);`,
};

const NODE_SCRIPT = `
  import { pierce, Store } from 'mcrel/vanilla';
  import { connectDevtools } from 'mcrel/bridge';

  const store = new Store({ rows: [{ done: false }] });
  connectDevtools(store, { enabled: true });
  console.log(JSON.stringify(store.setState({ rows: pierce(0, { done: true }) })));

  // @ts-expect-error there is no such key
  export const unknownKey = () => store.setState({ columns: [] });`;

// The compiler turns the imports of a .cts file into require calls. Node16 refuses ESM declarations there.
const NODE_PROJECT = {
  'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, module: 'node16', noEmit: false } }),
  'by-import.mts': NODE_SCRIPT,
  'by-require.cts': NODE_SCRIPT,
};

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
const VITE_PACKAGES = [
  'react',
  'react-dom',
  '@types/react',
  '@types/react-dom',
  '@types/node',
  'vite',
  'zustand',
  '@tanstack/react-query',
];

let folder: string;
let tarball: string;
let viteProject: string;

test.describe.configure({ mode: 'default', timeout: 180_000 });

test.beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'mcrel-package-'));
  tarball = await packLibrary(folder);
  viteProject = join(folder, 'vite-app');
  await createProject(viteProject, [tarball, ...VITE_PACKAGES.map(lockedVersion)], PLUGIN_APP);
});

test.afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('the tarball installs into a new Vite app, with types, and the app connects to the panel', async ({
  openInKeptTab,
}) => {
  const project = join(viteProject, 'with-store');
  writeFiles(project, VITE_APP);
  await run(project, process.execPath, TSC);
  await run(project, process.execPath, '../node_modules/vite/bin/vite.js', 'build');

  const server = await startServer(join(project, 'dist'));
  try {
    const { app, panel } = await openInKeptTab(server.url('/'));
    await app.getByRole('button', { name: '0 clicks' }).click();

    await expect(app.getByRole('button')).toHaveText('1 clicks');
    await expect(
      panel.getByRole('listbox', { name: 'Timeline' }).getByRole('option', { name: 'Count one more' }),
    ).toBeVisible();
  } finally {
    await server.close();
  }
});

test('with only the plugin, a new Vite app of zustand and TanStack Query travels, and its build has nothing of ours', async ({
  plainChromium,
}) => {
  const project = viteProject;
  await run(project, process.execPath, TSC);
  const build = async (...args) => {
    await run(project, process.execPath, 'node_modules/vite/bin/vite.js', 'build', ...args);
    const names = readdirSync(join(project, 'dist'), { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.includes('.'),
    );
    return names.map((name) =>
      createHash('sha256')
        .update(readFileSync(join(project, 'dist', name)))
        .digest('hex'),
    );
  };
  expect(await build()).toEqual(await build('--config', 'plain.config.js'));

  const workshop = new Workshop(project);
  const app = await plainChromium.context.newPage();
  try {
    await app.route('**/greeting', (route) => route.fulfill({ json: 'Hello' }));
    await app.goto(await workshop.node([join(project, 'node_modules/vite/bin/vite.js'), project]).printed(/http:\S+/));
    const button = app.getByRole('button', { name: /clicks/ });
    await button.click();
    await button.click();
    await app.getByRole('button', { name: 'Mcrel panel', exact: true }).click();
    const panel = app.frameLocator('iframe[title="Mcrel panel"]');
    await expect(panel.getByRole('combobox', { name: 'Store', exact: true })).toHaveText(/useCounter.*quer/i);
    // The reply came before the panel was opened.
    await expect(panel.getByRole('option', { name: /greeting.*success/ })).toHaveCount(1);
    await panel.getByRole('option', { name: /count\s*0 → 1/ }).click();
    await panel.getByRole('button', { name: 'Jump to this state' }).click();
    await expect(button).toHaveText('Hello: 1 clicks');
    await panel.getByRole('button', { name: 'Back to live' }).click();
    await expect(button).toHaveText('Hello: 2 clicks');
  } finally {
    await Promise.all([app.close(), workshop.close()]);
  }
});

test('the package brings no dependency, runs in Node by import and by require, and serves its panel', async () => {
  const project = join(folder, 'node-script');
  const source = process.env.MCREL_FROM_GIT ? `git+${pathToFileURL(ROOT).href}` : tarball;
  await createProject(project, [source], NODE_PROJECT);
  expect(readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['mcrel']);
  const notices = readFileSync(join(project, 'node_modules/mcrel/dist/lib/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['ws', 'react-dom', '@modelcontextprotocol/server', 'ajv'])
    expect(notices).toContain(`\n${name} (`);
  await run(project, process.execPath, TSC);

  for (const script of ['by-import.mjs', 'by-require.cjs']) {
    expect(await run(project, process.execPath, script), script).toBe('{"rows":[{"done":true}]}\n');
  }

  const workshop = new Workshop(project);
  try {
    const { page } = await workshop.serve();
    expect(await (await fetch(page)).text()).toMatch(/<title>Mcrel[^]*<script/);
  } finally {
    await workshop.close();
  }
});

test('publint and arethetypeswrong pass on the tarball', async () => {
  expect(await run(ROOT, process.execPath, 'node_modules/.bin/publint', 'run', tarball, '--strict')).toContain(
    'All good',
  );
  // Vitest itself cannot be required.
  expect(
    await run(ROOT, process.execPath, 'node_modules/.bin/attw', tarball, '--exclude-entrypoints', 'vitest'),
  ).toContain('No problems found');
});
