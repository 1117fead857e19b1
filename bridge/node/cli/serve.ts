import { spawn } from 'node:child_process';
import { basename } from 'node:path';
import { cut } from '../../core/cut';
import { messageOf } from '../../core/message-of';
import { QueryError } from '../../inspector/answers/answer';
import { inBrackets, isLoopback, nameInHost, ownAddresses } from '../relay/access';
import { identityFile, loadIdentity, newIdentity, saveIdentity, tokenFor, type Identity } from '../relay/identity';
import { readPanelFiles } from '../relay/panel-files';
import { startServer, type Server, type ServerOptions } from '../relay/server';
import { describeFileError } from '../sources/file-errors';
import { parseSession, readSessionBytes } from '../sources/file-source';
import { UsageError, type Arguments } from './arguments';
import { print, printProblem } from './print';

const LOOPBACK = '127.0.0.1';
const MAX_PORT = 65_535;
const MAX_REFUSALS = 20;

const LISTEN_PROBLEMS: Record<string, string> = {
  EADDRINUSE: 'the port is in use',
  EACCES: 'permission is denied',
  EADDRNOTAVAIL: 'that is no address of this machine',
};

async function listen(options: Omit<ServerOptions, 'onRefusal'>): Promise<Server> {
  // An app with a stale address tries again every two seconds.
  const reported = new Set<string>();
  function onRefusal(reason: string): void {
    if (reported.size < MAX_REFUSALS && reported.size < reported.add(reason).size)
      printProblem(`Refused a connection: ${cut(reason, 200)}.`);
  }
  return startServer({ ...options, onRefusal }).catch((error: NodeJS.ErrnoException) => {
    const problem = LISTEN_PROBLEMS[error.code ?? ''] ?? messageOf(error);
    throw new QueryError(`Cannot listen on ${inBrackets(options.host)}:${options.port}: ${problem}.`, { cause: error });
  });
}

function readOrigin(text: string): string {
  if (text === 'null') return text;
  // Electron sends this for every page that it loads from a file.
  if (/^file:\/{2,3}$/i.test(text)) return 'file://';
  if (!/^[\w+.-]+:\/\/[^/\s*]+\/?$/.test(text))
    throw new UsageError(`--origin must be like https://app.test or file://, but is "${text}".`);
  return text.replace(/\/$/, '').toLowerCase();
}

function readName(text: string): string {
  const name = nameInHost(text) ?? nameInHost(inBrackets(text));
  if (!name) throw new UsageError(`--allow-host must be like host.docker.internal or 10.0.2.2, but is "${text}".`);
  return name;
}

/** The name under which other devices reach a server that listens on `host`. */
function reachableName(host: string): string {
  if (host !== '0.0.0.0' && host !== '::') return inBrackets(host);
  return ownAddresses().find((address) => !isLoopback(address) && !address.startsWith('[')) ?? LOOPBACK;
}

/** A file that cannot be read may be another release's, and is kept unless a new token is asked for. */
function recall(isReplaced: boolean): { saved?: Identity | undefined; isKept?: boolean } {
  try {
    return { saved: loadIdentity() };
  } catch (error) {
    if (!isReplaced) printProblem(`${messageOf(error)} Until then, each run has another address.`);
    return { isKept: !isReplaced };
  }
}

export async function serve(args: Arguments, panelFolder: string): Promise<void> {
  const host = args.text('host') ?? LOOPBACK;
  if (host.trim() === '') throw new UsageError('--host is empty.');
  const wanted = args.count('port', MAX_PORT);
  const { saved, isKept } = recall(args.has('new-token'));
  const identity = saved && !args.has('new-token') ? saved : { ...saved, ...newIdentity() };
  const options = {
    host,
    names: args.list('allow-host').map(readName),
    origins: args.list('origin').map(readOrigin),
    tokenFor: (port: number) => tokenFor(identity, port),
    files: readPanelFiles(panelFolder),
    isRelay: true,
  };
  let isUsual = wanted === undefined;
  const { port, token } = await listen({ ...options, port: wanted ?? identity.port ?? 0 }).catch((error: Error) => {
    if (!isUsual || (error.cause as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    isUsual = false;
    printProblem(`The last run's port ${identity.port} is in use, so this relay has another address.`);
    return listen({ ...options, port: 0 });
  });
  try {
    if (!isKept) saveIdentity({ ...identity, ...(isUsual && { port }) });
  } catch (error) {
    printProblem(
      `The next run will have another address: cannot write ${identityFile()}: ${describeFileError(error)}.`,
    );
  }

  const address = `${reachableName(host)}:${port}/?token=${token}`;
  print([`Panel:  http://${address}`, `Relay:  ws://${address}`]);
  if (!isLoopback(host))
    printProblem('The relay is open to the network, unencrypted. The token lets anyone read and change your stores.');
}

function openInBrowser(address: string): void {
  const opener = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] }[process.platform as string];
  const [command, ...args] = opener ?? ['xdg-open'];
  // With no browser to open, the printed address will do.
  spawn(command!, [...args, address], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

export async function view(args: Arguments, panelFolder: string): Promise<void> {
  const path = args.operands[0]!;
  const wanted = args.count('port', MAX_PORT) ?? 0;
  const body = await readSessionBytes(path);
  await parseSession(path, body);
  const files = readPanelFiles(panelFolder).set('/session', { type: 'application/octet-stream', body });
  const identity = newIdentity();
  const { port, token } = await listen({
    host: LOOPBACK,
    port: wanted,
    names: [],
    origins: [],
    tokenFor: (taken) => tokenFor(identity, taken),
    files,
    isRelay: false,
  });
  const address = `http://${LOOPBACK}:${port}/?token=${token}&file=${encodeURIComponent(basename(path))}`;
  print([`Panel:  ${address}`]);
  if (!args.has('no-open')) openInBrowser(address);
}
