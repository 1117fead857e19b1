// The extension's build, with one mode for each browser. `scripts/build` runs it and holds the other targets.
import { crx } from '@crxjs/vite-plugin';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import manifest from './manifest.config.ts';

export default defineConfig(({ mode }) => {
  const browser = mode === 'firefox' ? 'firefox' : 'chrome';
  return {
    plugins: [react(), crx({ manifest, browser })],
    build: {
      outDir: `dist/${browser}`,
      modulePreload: false,
      // A test holds the panel's size.
      chunkSizeWarningLimit: Infinity,
      // The manifest does not name the panel: the DevTools page creates it.
      rolldownOptions: { input: { panel: 'extension/panel/index.html' } },
    },
  };
});
