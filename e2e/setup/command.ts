import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { distPath } from './paths';
import { waitFor } from './wait-for';

export const CLI: string = distPath('lib/bridge/node/cli.js');

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Running {
  readonly child: ChildProcessWithoutNullStreams;
  readonly ended: Promise<Outcome>;
  /** Waits for text in the standard output, and gives the first match. */
  readonly printed: (pattern: RegExp) => Promise<string>;
  kill(): Promise<Outcome>;
}

export interface Relay extends Running {
  readonly page: string;
  readonly address: string;
  readonly port: number;
}

/** A folder to run Node programs in, with a state folder of its own. By default, `mcrel` resolves to the build. */
export class Workshop {
  readonly folder: string;
  readonly env: Record<string, string>;
  private readonly cli: string;
  private readonly running: Running[] = [];

  constructor(project?: string) {
    mkdirSync(distPath('workshops'), { recursive: true });
    this.folder = mkdtempSync(join(project ?? distPath('workshops'), 'run-'));
    this.cli = project ? join(project, 'node_modules/.bin/mcrel') : CLI;
    this.env = {
      PATH: process.env.PATH ?? '',
      NODE_OPTIONS: process.env.NODE_OPTIONS ?? '',
      HOME: this.folder,
      XDG_STATE_HOME: join(this.folder, 'state'),
      NO_COLOR: '1',
    };
  }

  write(name: string, text: string | Uint8Array): string {
    writeFileSync(join(this.folder, name), text);
    return join(this.folder, name);
  }

  node(args: readonly string[], env: Record<string, string> = {}): Running {
    const child = spawn(process.execPath, args, { cwd: this.folder, env: { ...this.env, ...env } });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const)
      child[name].setEncoding('utf8').on('data', (text: string) => (output[name] += text));
    const ended = once(child, 'close').then(([status]) => ({ status: status as number | null, ...output }));
    const running: Running = {
      child,
      ended,
      printed: (pattern) =>
        waitFor(
          `${pattern} from ${args.join(' ')}`,
          () => {
            const match = pattern.exec(output.stdout)?.[0];
            if (!match && child.exitCode) throw new Error(`${args.join(' ')} failed: ${output.stderr}`);
            return match;
          },
          90_000,
        ),
      kill: () => (child.kill('SIGKILL'), ended),
    };
    this.running.push(running);
    return running;
  }

  start(...args: string[]): Running {
    return this.node([this.cli, ...args]);
  }

  mcrel(...args: string[]): Promise<Outcome> {
    return this.start(...args).ended;
  }

  async serve(...args: string[]): Promise<Relay> {
    const running = this.start('serve', ...args);
    const [page, address] = [await running.printed(/http:\S+/), await running.printed(/ws:\S+/)];
    return { ...running, page, address, port: Number(new URL(page).port) };
  }

  /** An app connects a moment after it starts. */
  async waitForStore({ address }: Relay, name: string): Promise<void> {
    // A name that no store has is refused with the list of those there are, before any history is waited for.
    const list = async (): Promise<string> => (await this.mcrel('log', address, '--store', '?')).stderr;
    await waitFor(`the store ${name}`, async () => (await list()).includes(JSON.stringify(name)));
  }

  async close(): Promise<void> {
    await Promise.all(this.running.map((running) => running.kill()));
    rmSync(this.folder, { recursive: true, force: true });
  }
}
