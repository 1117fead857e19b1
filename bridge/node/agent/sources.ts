import { stat } from 'node:fs/promises';
import type { Log } from '../../core/log/log';
import type { KnownSecrets } from '../../core/masking/known-secrets';
import { Masker } from '../../core/masking/masker';
import { QueryError } from '../../inspector/answers/answer';
import { pairedSecretsIn } from '../../inspector/session/write-file';
import { isLoopback } from '../relay/access';
import { loadIdentity, tokenFor } from '../relay/identity';
import { openFile } from '../sources/file-source';
import { readPage } from '../sources/queries';
import { RelaySource } from '../sources/relay-source';
import { isAddress, type Source } from '../sources/source';

const MAX_OPEN = 4;

export interface Opened {
  readonly source: Source;
  readonly masker: Masker | undefined;
  /** Tells whether a file has changed. */
  readonly stamp: string;
  readonly hasLayers: boolean;
}

function usualRelay(): string {
  const identity = loadIdentity();
  if (identity?.port === undefined)
    throw new QueryError('Give source: a session file, or the address that mcrel serve prints.');
  return `ws://127.0.0.1:${identity.port}/?token=${tokenFor(identity, identity.port)}`;
}

/** The sources that an agent has asked about. A file is read once, and a relay stays connected so that a jump holds. */
export class OpenSources {
  private readonly given: string | undefined;
  private readonly secrets: KnownSecrets | undefined;
  /** How far each log has been searched by `learnFrom`. */
  private readonly searched = new WeakMap<Log, number>();
  /** Least recently used first. */
  private readonly open = new Map<string, Opened>();

  constructor(given: string | undefined, secrets: KnownSecrets | undefined) {
    this.given = given;
    this.secrets = secrets;
  }

  async get(asked: string | undefined, isPage: boolean): Promise<Opened> {
    const name = asked || (this.given ?? usualRelay());
    const isRelay = isAddress(name);
    // What an agent has read may try to steer it, so only the user can name another machine.
    if (isRelay && name !== this.given && URL.canParse(name) && !isLoopback(new URL(name).hostname))
      throw new QueryError("A relay on another machine must be given on mcrel mcp's command line.");
    const stats = isRelay ? undefined : await stat(name).catch(() => undefined);
    if (stats && !stats.isFile()) throw new QueryError(`Cannot read ${name}: it is not a file.`);
    const stamp = `${stats?.mtimeMs} ${stats?.size}`;

    const known = this.open.get(name);
    let opened = known;
    const hasLayers = !isRelay || isPage || known?.hasLayers === true;
    if (opened?.stamp !== stamp || opened.masker?.isStale || opened.hasLayers !== hasLayers) {
      const masker = this.secrets && new Masker(this.secrets);
      opened = {
        stamp,
        masker,
        hasLayers,
        source: isRelay ? new RelaySource(name, masker?.sieve, hasLayers) : await openFile(name, masker?.sieve),
      };
      // An app waits a moment before it returns from the past, and by then the new source is watching.
      const close = (): void => known?.source.close();
      // The components' history is let go of as soon as nobody watches it.
      if (isRelay && known?.hasLayers) void readPage(opened.source).then(close, close);
      else close();
    }
    this.open.delete(name);
    this.open.set(name, opened);
    for (const [oldest, entry] of [...this.open].slice(0, -MAX_OPEN)) {
      entry.source.close();
      this.open.delete(oldest);
    }
    return opened;
  }

  /** Notes the secrets that only a source's states give away. Its masker is then stale. */
  async learnFrom(source: Source): Promise<void> {
    for (const { log } of this.secrets ? await source.listStores(true) : []) {
      if (!log) continue;
      this.secrets!.addTyped(pairedSecretsIn(log, this.searched.get(log)));
      this.searched.set(log, log.last + 1);
    }
  }

  close(): void {
    for (const { source } of this.open.values()) source.close();
  }
}
