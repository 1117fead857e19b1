import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DEV_SERVER_PATH } from '../core/protocol/dev-server';
import { readPanelFiles } from './relay/panel-files';
import { servePanel, type DevServer } from './vite/middleware';
import { importsFor, LIBRARIES, MENTIONS_LIBRARY, offerStores, type Statement } from './vite/offer-stores';

const PANEL_FOLDER = fileURLToPath(new URL(/* @vite-ignore */ 'panel', import.meta.url));
const PAGE_SCRIPT = fileURLToPath(new URL(/* @vite-ignore */ 'dev-server.js', import.meta.url));

/** Any Vite from 5 on takes it. */
export interface VitePlugin {
  readonly name: string;
}

function isInstalled(name: string, root: string): boolean {
  try {
    return Boolean(createRequire(join(root, 'package.json')).resolve(name));
  } catch {
    return false;
  }
}

/** Has the dev server record the page, connect its stores, and offer the panel. A build gets nothing. */
export function mcrel(): VitePlugin {
  let root = '';
  const plugin = {
    name: 'mcrel',
    // After TypeScript, JSX and single-file components have become JavaScript.
    enforce: 'post',
    apply: (_: unknown, { command }: { command: string }) => command === 'serve' && !process.env.VITEST,
    config(given: { root?: string }) {
      root = resolve(given.root ?? '');
      // Vite would find these only as the page loads, and then load it again.
      return { optimizeDeps: { include: LIBRARIES.filter((name) => isInstalled(name, root)).flatMap(importsFor) } };
    },
    configureServer(server: DevServer & { middlewares: { use(handler: ReturnType<typeof servePanel>): void } }) {
      const files = readPanelFiles(PANEL_FOLDER);
      files.set('/page.js', { type: 'text/javascript; charset=utf-8', body: readFileSync(PAGE_SCRIPT) });
      server.middlewares.use(servePanel(server, files));
    },
    transformIndexHtml: () => [
      { tag: 'script', attrs: { src: `${DEV_SERVER_PATH}page.js` }, injectTo: 'head-prepend' },
    ],
    transform(
      this: { parse(code: string): { body: Statement[] } },
      code: string,
      id: string,
      options?: { ssr?: boolean },
    ) {
      if (options?.ssr || /^\0|\/node_modules\/|\/deps\/[^/]+\?v=/.test(id) || !MENTIONS_LIBRARY.test(code))
        return undefined;
      const offering = offerStores(code, this.parse(code).body, relative(root, id.split('?', 1)[0]!));
      return offering && { code: offering, map: null };
    },
  };
  return plugin;
}
