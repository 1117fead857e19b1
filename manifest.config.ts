import { defineManifest } from '@crxjs/vite-plugin';
import packageJson from './package.json' with { type: 'json' };

const BACKGROUND = 'extension/background/index.ts';

const chromeOnly = {
  background: { service_worker: BACKGROUND, type: 'module' as const },
  // The first version with light-dark(), which the panel's colours use.
  minimum_chrome_version: '123',
};

const firefoxOnly = {
  background: { scripts: [BACKGROUND] },
  browser_specific_settings: {
    gecko: {
      id: 'devtools@mcrel',
      // The first version that reads data_collection_permissions.
      strict_min_version: '140.0',
      data_collection_permissions: { required: ['none' as const] },
    },
  },
};

export default defineManifest(({ mode }) => ({
  manifest_version: 3,
  name: 'Mcrel DevTools',
  description: "Inspect an app's state, see what each update changed, and travel back in time.",
  version: packageJson.version,
  icons: Object.fromEntries([16, 32, 48, 128].map((size) => [size, `extension/icons/icon-${size}.png`])),
  devtools_page: 'extension/devtools/index.html',
  // scripts/build/extension.ts adds the scripts that run in pages.
  permissions: ['scripting'],
  host_permissions: ['<all_urls>'],
  ...(mode === 'firefox' ? firefoxOnly : chromeOnly),
}));
