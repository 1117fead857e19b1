import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { distPath, ROOT } from '../setup/paths';

test("Mozilla's addons-linter finds no error in the Firefox extension", () => {
  const linter = join(ROOT, 'node_modules/addons-linter/bin/addons-linter');
  // The zip of dist/firefox is what gets submitted, so this checks the packing too.
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    [linter, '--output=json', distPath('mcrel-firefox.zip')],
    { encoding: 'utf8' },
  );

  expect(stdout, stderr).not.toBe('');
  expect(JSON.parse(stdout).errors).toEqual([]);
  expect(status).toBe(0);
});

test('both zips have the licences of what they bundle, and the source archive has its build steps', () => {
  const unzip = (name) => unzipSync(readFileSync(distPath(`mcrel-${name}.zip`)));
  for (const browser of ['chrome', 'firefox']) {
    const files = unzip(browser);
    const names = strFromU8(files['THIRD-PARTY-NOTICES.txt']).match(/^\S+(?= \([\w .-]+\)$)/gm);
    expect(names).toEqual(
      expect.arrayContaining(['react-dom', '@rrweb/record', '@rrweb/replay', 'webextension-polyfill']),
    );
    expect(strFromU8(files.LICENSE)).toContain('MIT');
  }
  expect(Object.keys(unzip('source'))).toEqual(
    expect.arrayContaining(['docs/publishing.md', 'package-lock.json', 'extension/panel/index.html']),
  );
});
