import { createHmac, randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { messageOf } from '../../core/message-of';
import { QueryError } from '../../inspector/answers/answer';
import { encodingOf } from '../../inspector/session/read-text';

/** What keeps the relay's address the same from one run to the next, so that an app and a panel find it again. */
export interface Identity {
  readonly version: 1;
  readonly secret: string;
  /** The port that the system picked for the last run that was given none. */
  readonly port?: number;
}

export function identityFile(): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  return join(XDG_STATE_HOME || LOCALAPPDATA || join(homedir(), '.local', 'state'), 'mcrel', 'relay.json');
}

export const newIdentity = (): Identity => ({ version: 1, secret: randomBytes(32).toString('base64url') });

function readIdentity(bytes: Uint8Array): Identity {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  const { version, secret, port } = Object(JSON.parse(text)) as Record<string, unknown>;
  if (typeof version === 'number' && version > 1) throw new Error('a newer Mcrel wrote it');
  if (version !== 1 || typeof secret !== 'string' || secret.length < 32)
    throw new Error('it lacks its version or secret');
  if (port === undefined) return { version, secret };
  if (!Number.isInteger(port) || (port as number) < 1 || (port as number) > 65_535)
    throw new Error('its port is not valid');
  return { version, secret, port: port as number };
}

/** Undefined if there is none. */
export function loadIdentity(): Identity | undefined {
  try {
    return readIdentity(readFileSync(identityFile()));
  } catch (error) {
    if (/^(ENOENT|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    // The parser's message would quote the secret.
    const problem = error instanceof SyntaxError ? 'it is not JSON' : messageOf(error);
    throw new QueryError(`Cannot read ${identityFile()}: ${problem}. mcrel serve --new-token replaces it.`);
  }
}

export function saveIdentity(identity: Identity): void {
  const file = identityFile();
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  writeFileSync(`${file}.${process.pid}`, JSON.stringify(identity), { mode: 0o600 });
  renameSync(`${file}.${process.pid}`, file);
}

export function tokenFor({ secret }: Identity, port: number): string {
  return createHmac('sha256', secret).update(String(port)).digest('hex').slice(0, 32);
}
