import { createHmac, randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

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

/** Undefined if there is none, or none that can be read. */
export function loadIdentity(): Identity | undefined {
  try {
    const { version, secret, port } = JSON.parse(readFileSync(identityFile(), 'utf8')) as Record<string, unknown>;
    if (version !== 1 || typeof secret !== 'string' || secret.length < 32) return undefined;
    const isPort = Number.isInteger(port) && (port as number) > 0 && (port as number) < 65_536;
    return { version, secret, ...(isPort && { port: port as number }) };
  } catch {
    return undefined;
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
