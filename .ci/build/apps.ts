import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { build } from 'vite';

const APPS_DIR = 'e2e/apps';

/** Builds each folder of `e2e/apps` that has an index.html, against the built library. */
export async function buildApps(): Promise<void> {
  const pages = readdirSync(APPS_DIR).map((folder) => resolve(APPS_DIR, folder, 'index.html'));
  await build({
    configFile: false,
    logLevel: 'warn',
    root: APPS_DIR,
    plugins: [react()],
    build: {
      outDir: resolve('dist/apps'),
      emptyOutDir: true,
      // Class names and call sites show in the panel, so they stay readable.
      minify: false,
      sourcemap: true,
      // A strict Content-Security-Policy refuses data: URLs.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: Infinity,
      rolldownOptions: { input: pages.filter((page) => existsSync(page)), output: { minify: false } },
    },
  });
}
