// `npm start`: serves the demo and, where there is a display, opens it in a Chromium that has the extension.
import { createWorkspace, startBrowser, type BrowserProcess } from './setup/browser-process';
import { chromiumArgs } from './setup/chromium/launch';
import { ensureBrowser } from './setup/find-browser';
import { distPath } from './setup/paths';
import { startServer } from './setup/server';

function openInChromium(url: string): BrowserProcess | undefined {
  const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
  if (!hasDisplay) return undefined;
  try {
    const executable = ensureBrowser('chromium');
    const workspace = createWorkspace();
    return startBrowser(
      executable,
      [...chromiumArgs(workspace), `--load-extension=${distPath('chrome')}`, url],
      workspace,
    );
  } catch (error) {
    console.log(`The demo works in any browser, but none could be opened for you. ${(error as Error).message}`);
    return undefined;
  }
}

const server = await startServer();
console.log(`
  Todo list, with the panel beside it   ${server.url('/demo/')}
  Shop, with the panel beside it        ${server.url('/shop/?panel')}
  Each app alone, for DevTools          ${server.url('/todo/')}   ${server.url('/shop/')}

  To load the extension
    Chrome    chrome://extensions > Developer mode > Load unpacked > ${distPath('chrome')}
    Firefox   about:debugging#/runtime/this-firefox > Load Temporary Add-on > ${distPath('firefox', 'manifest.json')}
  Then reload the app, open DevTools and choose the Mcrel tab.

  Press Ctrl+C to stop.
`);

const browser = openInChromium(server.url('/demo/'));
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => void Promise.all([server.close(), browser?.stop()]).finally(() => process.exit()));
}
