import { renameSync } from 'node:fs';
import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { build, type Plugin, type Rolldown } from 'vite';
import { moduleIdsOf } from './notices.ts';
import { addScreenFiles } from './screen.ts';

/** Browsers refuse module scripts and CORS requests on file: URLs, and the viewer should open from disk. */
const classicScripts: Plugin = {
  name: 'classic-scripts',
  transformIndexHtml: {
    order: 'post',
    handler: (html) => html.replaceAll(' type="module"', ' defer').replaceAll(' crossorigin', ''),
  },
};

/** Builds the panel as a plain page. Returns the ids of its modules. */
export async function buildViewer(folder: string = 'dist/viewer'): Promise<string[]> {
  const outDir = resolve(folder);
  const { output } = (await build({
    configFile: false,
    logLevel: 'warn',
    root: 'extension/panel',
    base: './',
    plugins: [react(), classicScripts],
    build: {
      outDir,
      emptyOutDir: true,
      cssCodeSplit: false,
      modulePreload: false,
      chunkSizeWarningLimit: Infinity,
      assetsInlineLimit: 0,
      rolldownOptions: {
        input: resolve('extension/panel/viewer.html'),
        // Vite's helper for `import()` reads it, and has nothing to load in one file.
        transform: { define: { 'import.meta': '{}' } },
        output: { format: 'iife', codeSplitting: false },
      },
    },
  })) as Rolldown.RolldownOutput;
  renameSync(`${outDir}/viewer.html`, `${outDir}/index.html`);
  return [...moduleIdsOf(output), ...(await addScreenFiles(`${outDir}/assets`))];
}
