import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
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
