import { stat } from 'node:fs/promises';
import { QueryError } from '../../inspector/answers/answer';
import type { Sieve } from '../../inspector/link/mirror';
import { isLoopback } from '../relay/access';
import { loadIdentity, tokenFor } from '../relay/identity';
import { openFile } from '../sources/file-source';
import { RelaySource } from '../sources/relay-source';
import { isAddress, type Source } from '../sources/source';

const MAX_OPEN = 4;

function usualRelay(): string {
  const identity = loadIdentity();
  if (identity?.port === undefined)
    throw new QueryError('Give source: a session file, or the address that mcrel serve prints.');
  return `ws://127.0.0.1:${identity.port}/?token=${tokenFor(identity, identity.port)}`;
}

/** The sources that an agent has asked about. A file is read once, and a relay stays connected so that a jump holds. */
export class OpenSources {
  private readonly given: string | undefined;
  private readonly sieve: Sieve | undefined;
  /** Least recently used first. */
  private readonly open = new Map<string, { readonly stamp: string; readonly source: Source }>();

  constructor(given: string | undefined, sieve: Sieve | undefined) {
    this.given = given;
    this.sieve = sieve;
  }

  async get(asked: string | undefined): Promise<Source> {
    const name = asked || (this.given ?? usualRelay());
    const isRelay = isAddress(name);
    // What an agent has read may try to steer it, so only the user can name another machine.
    if (isRelay && name !== this.given && URL.canParse(name) && !isLoopback(new URL(name).hostname))
      throw new QueryError("A relay on another machine must be given on mcrel mcp's command line.");
    const stats = isRelay ? undefined : await stat(name).catch(() => undefined);
    if (stats && !stats.isFile()) throw new QueryError(`Cannot read ${name}: it is not a file.`);
    const stamp = `${stats?.mtimeMs} ${stats?.size}`;

    const known = this.open.get(name);
    const source =
      known?.stamp === stamp
        ? known.source
        : isRelay
          ? new RelaySource(name, this.sieve)
          : await openFile(name, this.sieve);
    this.open.delete(name);
    this.open.set(name, { stamp, source });
    for (const [oldest, entry] of [...this.open].slice(0, -MAX_OPEN)) {
      entry.source.close();
      this.open.delete(oldest);
    }
    return source;
  }

  close(): void {
    for (const { source } of this.open.values()) source.close();
  }
}
