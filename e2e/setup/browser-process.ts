import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { waitFor } from './wait-for';

/** Throwaway folders for one run of a browser. */
export interface Workspace {
  readonly root: string;
  readonly profile: string;
  readonly downloads: string;
}

export interface BrowserProcess {
  /** Waits for the port number that the browser writes to this file of its profile. */
  readPort(fileName: string): Promise<number>;
  /** Ends the browser and deletes its workspace. */
  stop(): Promise<void>;
  readonly exited: Promise<void>;
}

export function createWorkspace(): Workspace {
  const root = mkdtempSync(join(tmpdir(), 'mcrel-browser-'));
  const workspace = { root, profile: join(root, 'profile'), downloads: join(root, 'downloads') };
  mkdirSync(workspace.profile);
  mkdirSync(workspace.downloads);
  return workspace;
}

export function startBrowser(executable: string, args: readonly string[], workspace: Workspace): BrowserProcess {
  const child = spawn(executable, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  let running = true;
  child.stderr.on('data', (chunk: Buffer) => (log = (log + chunk.toString()).slice(-4000)));
  const exited = new Promise<void>((resolve) => {
    const finish = (): void => {
      running = false;
      process.off('exit', kill);
      resolve();
    };
    child.once('exit', finish);
    child.once('error', (error) => {
      log += error.message;
      finish();
    });
  });
  const kill = (): void => void child.kill();
  process.once('exit', kill);

  return {
    exited,
    readPort: (fileName) =>
      waitFor(`${executable} to open its port`, () => {
        if (!running) throw new Error(`${executable} ended as it started:\n${log}`);
        const file = join(workspace.profile, fileName);
        return existsSync(file) && Number.parseInt(readFileSync(file, 'utf8'), 10);
      }),
    async stop() {
      kill();
      const force = setTimeout(() => child.kill('SIGKILL'), 5000);
      await exited;
      clearTimeout(force);
      // Helper processes may still be writing to the profile.
      await rm(workspace.root, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}
