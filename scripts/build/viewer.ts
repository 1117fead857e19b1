import { renameSync } from 'node:fs';
import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { build, type Plugin } from 'vite';

/** Browsers refuse module scripts and CORS requests on file: URLs, and the viewer should open from disk. */
const classicScripts: Plugin = {
  name: 'classic-scripts',
  transformIndexHtml: {
    order: 'post',
    handler: (html) => html.replaceAll(' type="module"', ' defer').replaceAll(' crossorigin', ''),
  },
};

/** Builds the panel as a plain page. */
export async function buildViewer(): Promise<void> {
  const outDir = resolve('dist/viewer');
  await build({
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
      assetsInlineLimit: 0,
      rolldownOptions: { input: resolve('extension/panel/viewer.html'), output: { format: 'iife' } },
    },
  });
  renameSync(`${outDir}/viewer.html`, `${outDir}/index.html`);
}
