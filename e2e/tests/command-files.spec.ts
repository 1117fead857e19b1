import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../setup/command';
import { expect, test } from '../setup/fixtures';
import { ROOT } from '../setup/paths';

const SESSION = join(ROOT, 'bridge/inspector/testing/released/session-v1.json');

test.skip(process.platform === 'win32', 'These need a POSIX shell.');

/** A limit on the size of files cuts a write short, as a full disk does. */
const onSmallDisk = ({ folder, env }, args) =>
  spawnSync('sh', ['-c', `ulimit -f 1; exec "$0" "$1" ${args}`, process.execPath, CLI, SESSION], {
    cwd: folder,
    env,
    encoding: 'utf8',
  });

test('an export that fails part-way leaves the old file whole, and no new one', ({ workshop }) => {
  const old = workshop.write('old.json', 'precious');
  for (const target of ['old.json --force', 'new.json', 'new.json --force']) {
    expect(onSmallDisk(workshop, `export "$2" ${target}`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^mcrel: Cannot write \w+\.json: the file would be larger/),
    });
    expect([readdirSync(workshop.folder), readFileSync(old, 'utf8')]).toEqual([['old.json'], 'precious']);
  }
});

test('export --force follows a link, and keeps the mode', async ({ workshop }) => {
  const [old, link] = [workshop.write('old.json', 'old'), join(workshop.folder, 'link.json')];
  chmodSync(old, 0o600);
  symlinkSync(old, link);
  expect((await workshop.mcrel('export', SESSION, link, '--force')).status).toBe(0);
  expect([lstatSync(link).isSymbolicLink(), statSync(old).mode & 0o777]).toEqual([true, 0o600]);
  expect(JSON.parse(readFileSync(old, 'utf8')).format).toBe('mcrel-session');
});

test('output that is cut short, or cannot be written, is an error with a message', ({ workshop }) => {
  workshop.write('full.txt', 'x'.repeat(2_000));
  for (const redirect of ['> out.txt', '>> full.txt', '1< /dev/null']) {
    expect(onSmallDisk(workshop, `log "$2" --json ${redirect}`), redirect).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^mcrel: Cannot write the output: .+\n$/),
    });
  }
});

test('export --page writes format 2, which answers as the file of its store does', async ({ workshop }) => {
  expect((await workshop.mcrel('export', SESSION, 'page.json', '--page')).stdout).toContain('of the whole page');
  expect(JSON.parse(readFileSync(join(workshop.folder, 'page.json'), 'utf8')).version).toBe(2);
  for (const [name, ...args] of [['log'], ['diff', '1', '--json'], ['why', '1']])
    expect(await workshop.mcrel(name, 'page.json', ...args)).toEqual(await workshop.mcrel(name, SESSION, ...args));
  for (const args of [
    ['export', SESSION, 'other.json', '--page', '--store', 'a'],
    ['log', SESSION, '--console'],
  ])
    expect(await workshop.mcrel(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('--page') });
});

test('a file whose name starts with a dash opens, and an unknown option is still refused', async ({ workshop }) => {
  workshop.write('-shop-cart.mcrel.json', readFileSync(SESSION));
  expect(await workshop.mcrel('log', '-shop-cart.mcrel.json', '--limit', '1')).toEqual(
    await workshop.mcrel('log', SESSION, '--limit', '1'),
  );
  expect(await workshop.mcrel('log', SESSION, '-json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Unknown option'),
  });
});

test("the docs' way to run the command reaches our help", ({ workshop }) => {
  const [, command] = /`(npx [^`]*mcrel --help)`/.exec(readFileSync(join(ROOT, 'docs/command-line.md'), 'utf8'))!;
  workshop.write('package.json', '{}');
  mkdirSync(join(workshop.folder, 'node_modules/.bin'), { recursive: true });
  chmodSync(workshop.write('node_modules/.bin/mcrel', `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"`), 0o755);
  const env = { ...workshop.env, npm_config_offline: 'true', npm_config_update_notifier: 'false' };
  expect(spawnSync('sh', ['-c', command!], { cwd: workshop.folder, env, encoding: 'utf8' }).stdout).toContain(
    'mcrel log SOURCE',
  );
});
