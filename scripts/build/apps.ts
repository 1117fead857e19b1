import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { build, type InlineConfig } from 'vite';

const APPS_DIR = 'e2e/apps';

/** These run as in development, where libraries turn on their devtools and their checks, and StrictMode acts. */
const IN_DEVELOPMENT = [
  'bench-components',
  'bench-renders',
  'libraries',
  'screen',
  'search',
  'shop',
  'travel',
  'twin',
  'unconnected',
];

/** The shop as a tester gets it. */
const MINIFIED = 'staging';

const react18 = createRequire(resolve('store/react/testing/react-18/package.json'));

/** A second build of an app, served below `/react-18/`. */
const ON_REACT_18: InlineConfig = {
  base: '/react-18/',
  resolve: {
    alias: ['react', 'react/jsx-runtime', 'react/jsx-dev-runtime', 'react-dom', 'react-dom/client'].map((name) => ({
      find: new RegExp(`^${name}$`),
      replacement: react18.resolve(name),
    })),
  },
};

async function buildPages(
  folders: readonly string[],
  mode: 'production' | 'development',
  config: InlineConfig = {},
): Promise<void> {
  const isMinified = folders.includes(MINIFIED);
  await build({
    ...config,
    configFile: false,
    logLevel: 'warn',
    root: APPS_DIR,
    mode,
    define: { 'process.env.NODE_ENV': JSON.stringify(mode), global: 'globalThis' },
    plugins: [react()],
    build: {
      outDir: resolve(`dist/apps${config.base ?? ''}`),
      emptyOutDir: mode === 'production',
      // Class names and call sites show in the panel, so they stay readable.
      minify: isMinified,
      sourcemap: true,
      // A strict Content-Security-Policy refuses data: URLs.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: Infinity,
      rolldownOptions: {
        input: folders.map((folder) => resolve(APPS_DIR, folder, 'index.html')).filter((page) => existsSync(page)),
        // The linked library is no code of the app, as it would not be under node_modules.
        output: { minify: isMinified, sourcemapIgnoreList: (source) => /node_modules|\.\.\/lib\//.test(source) },
        // NgRx has a call of eval, for messages that Mcrel never sends.
        checks: { eval: false },
        // The fake clock tries for Node's `util`, and does without.
        onLog: (level, log, report) => (log.message.includes('fake-timers') ? undefined : report(level, log)),
      },
    },
  });
}

/** Builds each folder of `e2e/apps` that has an index.html, against the built library. */
export async function buildApps(): Promise<void> {
  await buildPages(
    readdirSync(APPS_DIR).filter((folder) => ![...IN_DEVELOPMENT, MINIFIED].includes(folder)),
    'production',
  );
  // One by one: a chunk shared with another app would run Redux Toolkit before the shop imports mcrel/redux.
  for (const folder of IN_DEVELOPMENT) await buildPages([folder], 'development');
  for (const folder of ['search', 'travel']) await buildPages([folder], 'development', ON_REACT_18);
  await buildPages(['travel'], 'production', { base: '/production/' });
  await buildPages([MINIFIED], 'production', { base: '/minified/' });
}
