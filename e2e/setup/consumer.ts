import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { distPath, ROOT } from './paths';

/** Runs a command and gives its output. A failure's message holds the output, where compilers put their errors. */
export function run(folder: string, command: string, ...args: string[]): Promise<string> {
  // Under `npm test`, this would point a nested npm back at the checkout.
  const env = { ...process.env, npm_config_local_prefix: undefined };
  return new Promise((resolve, reject) => {
    execFile(
      command,
      args,
      { cwd: folder, env, shell: command === 'npm' && process.platform === 'win32' },
      (error, stdout) => (error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout)),
    );
  });
}

/** Packs the built library into `folder`, and gives the tarball's path. */
export async function packLibrary(folder: string): Promise<string> {
  // npm 10 runs `prepare` in spite of --ignore-scripts, which would rebuild dist under the other tests. So pack a copy.
  const copy = join(folder, 'package');
  // The viewer is there to be left out. The rest of dist holds folders that other tests are writing to.
  for (const part of ['lib', 'viewer']) cpSync(distPath(part), join(copy, 'dist', part), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const name = await run(copy, 'npm', 'pack', '--silent', '--pack-destination', folder);
  return join(folder, name.trim());
}

/** `name@version` as the checkout has it, so that a new release elsewhere cannot change a test's result. */
export function lockedVersion(name: string): string {
  const lock = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  return `${name}@${lock.packages[`node_modules/${name}`].version}`;
}

/** Makes a user's project: writes its files and installs its packages. */
export async function createProject(
  folder: string,
  packages: readonly string[],
  files: Record<string, string>,
): Promise<void> {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
}
