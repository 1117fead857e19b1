#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { messageOf } from '../core/message-of';
import { Arguments, UsageError } from './cli/arguments';
import { COMMANDS, helpFor, type CommandName } from './cli/commands';
import { exitOnOutputError, print, printProblem } from './cli/print';

const PANEL_FOLDER = fileURLToPath(new URL(/* @vite-ignore */ 'panel', import.meta.url));

const isCommand = (name: string): name is CommandName => Object.hasOwn(COMMANDS, name);

// Each command loads only its own code, so that a query starts at once.
async function run([name = '--help', ...rest]: readonly string[]): Promise<void> {
  if (['--help', '-h', 'help'].includes(name)) return print(helpFor(rest.find(isCommand)));
  if (['--version', '-v'].includes(name)) return print([version]);
  if (!isCommand(name)) throw new UsageError(`There is no command "${name}". See mcrel --help.`);
  const args = new Arguments(name, rest);
  if (args.has('help')) return print(helpFor(name));
  if (name === 'serve' || name === 'view') return (await import('./cli/serve'))[name](args, PANEL_FOLDER);
  if (name === 'mcp') {
    const options = {
      source: args.operands[0],
      allowsWrites: args.has('allow-writes'),
      showsSecrets: args.has('show-secrets'),
    };
    return (await import('./agent/server')).serveAgent(options, version);
  }
  if (name === 'summary' || name === 'repro') return (await import('./cli/report'))[name](args);
  const { exportSession, query } = await import('./cli/query');
  return name === 'export' ? exportSession(args) : query(name, args);
}

process.stdout.on('error', exitOnOutputError);

run(process.argv.slice(2)).catch((error: unknown) => {
  printProblem(messageOf(error));
  process.exitCode = error instanceof UsageError ? 2 : 1;
});
