import { mkdirSync, writeFileSync } from 'node:fs';
import { build, type Rolldown } from 'vite';
import { expect, test } from '../setup/fixtures';
import { distPath } from '../setup/paths';

async function buildApp(name: string, condition: string) {
  mkdirSync(distPath('production'), { recursive: true });
  const input = distPath('production', `${name}.js`);
  writeFileSync(
    input,
    `import { Store } from 'mcrel/vanilla';
     import { connectDevtools } from 'mcrel/bridge';
     window.store = new Store({ n: 0 });
     if (${condition}) connectDevtools(window.store);`,
  );
  const { output } = (await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, rolldownOptions: { input } },
  })) as Rolldown.RolldownOutput;
  const [{ code, modules }] = output;
  return {
    code,
    bridgeFiles: Object.keys(modules).filter((id) => id.includes('/lib/bridge/') && modules[id].renderedLength > 0),
  };
}

test('a production build that guards the call with import.meta.env.DEV holds no bridge code', async () => {
  const guarded = await buildApp('guarded', 'import.meta.env.DEV');
  const unguarded = await buildApp('unguarded', 'true');
  expect([guarded.bridgeFiles, guarded.code.includes('to-panel')]).toEqual([[], false]);
  expect([unguarded.bridgeFiles.length > 0, unguarded.code.includes('to-panel')]).toEqual([true, true]);
});

test('in a production build an unguarded call prints, posts and exposes nothing', async ({ openApp }) => {
  const app = await openApp('/blank/');
  const output: string[] = [];
  app.on('console', (message) => output.push(message.text()));
  const seen = await app.evaluate(`new Promise((resolve) => {
    const store = new mcrel.Store({ n: 0 });
    const describe = () => [Reflect.ownKeys(window).length, Reflect.ownKeys(store).length].join();
    const before = describe();
    addEventListener('message', ({ data }) => resolve([data, describe() === before]));
    mcrel.connectDevtools(store);
    postMessage('first message');
  })`);
  expect([seen, output]).toEqual([['first message', true], []]);
});
