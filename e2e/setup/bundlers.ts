import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Configuration } from 'webpack';
import { distPath, ROOT } from './paths';

export function writeFiles(root: string, files: Readonly<Record<string, string | Uint8Array>>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
}

/** A new app folder in which the built package is installed. Other packages come from the project's own. */
export function createApp(name: string, files: Readonly<Record<string, string>>): string {
  const root = distPath('bundlers', name);
  rmSync(root, { recursive: true, force: true });
  writeFiles(root, { 'package.json': JSON.stringify({ name: 'app', type: 'module' }), ...files });
  for (const part of ['package.json', 'dist/lib'])
    cpSync(join(ROOT, part), join(root, 'node_modules/mcrel', part), { recursive: true });
  return root;
}

/** Gives a function that builds into the app's own folder. Each build after the first also writes a hot update. */
export function webpackBuilder(root: string, devtool: Configuration['devtool']): () => Promise<void> {
  // It takes a second to load, and most users of this file do without.
  const webpack = createRequire(import.meta.url)('webpack') as typeof import('webpack');
  const config: Configuration = {
    mode: 'development',
    context: root,
    entry: './src/main.js',
    devtool: devtool ?? false,
    cache: false,
    output: { path: root },
    recordsPath: join(root, 'records.json'),
    plugins: [new webpack.HotModuleReplacementPlugin()],
  };
  return () =>
    new Promise((resolve, reject) => {
      webpack(config, (error, stats) =>
        error || stats!.hasErrors() ? reject(error ?? new Error(stats!.toString())) : resolve(),
      );
    });
}

/** Runs the development server of Next.js, in a process of its own. */
export async function serveWithNext(
  root: string,
  bundler: 'webpack' | 'turbopack',
): Promise<{ url: string; close(): Promise<void> }> {
  const server = spawn(process.execPath, [join(import.meta.dirname, 'next-server.js'), bundler], {
    cwd: root,
    env: { ...process.env, NODE_ENV: 'development', NEXT_TELEMETRY_DISABLED: '1' },
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    // Its workers are in its group, and end with it.
    detached: true,
  });
  const exited = once(server, 'exit');
  const [port] = (await Promise.race([once(server, 'message'), exited])) as [unknown];
  if (server.exitCode !== null) throw new Error(`Next.js ended with code ${server.exitCode}`);
  return {
    url: `http://127.0.0.1:${String(port)}/`,
    async close() {
      process.kill(-server.pid!, 'SIGKILL');
      await exited;
    },
  };
}
