import WebSocket from 'ws';
import type { Command } from '../../core/protocol/commands';
import { MAX_RELAY_MESSAGE } from '../../core/protocol/relay';
import { QueryError } from '../../inspector/answers/answer';
import { Hub } from '../../inspector/link/hub';
import { Mirror, type Sieve } from '../../inspector/link/mirror';
import { RelayLink } from '../../inspector/link/relay-link';
import type { WatchedStore } from '../../inspector/link/watched-store';
import type { Source } from './source';

/** How long all may be silent. An app at a breakpoint is, for one. */
const PATIENCE_MS = 5_000;

const FAILURES: Record<string, string> = {
  ECONNREFUSED: 'nothing is listening there. Start it with mcrel serve',
  EPROTO: 'it does not speak TLS. The address that mcrel serve prints starts with ws://',
  400: 'it is not a relay',
  401: 'the token is wrong',
  403: 'it does not answer to that host name',
};

function readAddress(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const token = url?.searchParams.get('token');
  if (!url || !token)
    throw new QueryError("The relay's address needs its token. Use the one that mcrel serve prints, in quotes.");
  return new URL(`${url.protocol.replace('http', 'ws')}//${url.host}/?token=${encodeURIComponent(token)}`);
}

/** The stores behind a relay, for as long as this is open. It connects again after a restart. */
export class RelaySource implements Source {
  readonly hasStates: boolean = true;
  private readonly address: URL;
  private readonly link: RelayLink;
  private readonly hub: Hub;
  private readonly waiting = new Set<() => void>();
  private failure = 'the connection was closed';

  /** Without `wantsLayers` it has none, and the apps do no work for them. */
  constructor(address: string, sieve?: Sieve, wantsLayers: boolean = false) {
    this.address = readAddress(address);
    this.link = new RelayLink(this.address.href, (url) =>
      new WebSocket(url, { handshakeTimeout: PATIENCE_MS / 2, maxPayload: MAX_RELAY_MESSAGE + 100 }).on(
        'error',
        (error: NodeJS.ErrnoException) => {
          const status = /response: (\d+)/.exec(error.message)?.[1] ?? '';
          this.failure = FAILURES[error.code ?? status] ?? error.message;
        },
      ),
    );
    this.hub = new Hub(this.link, this.link.viewer, () => new Mirror(sieve));
    this.hub.wantsLayers = wantsLayers;
  }

  async listStores(withLayers: boolean = false): Promise<readonly WatchedStore[]> {
    const { hub, link } = this;
    // One that was cut off earlier gets its next attempt.
    const version = hub.isCutOff ? hub.version : -1;
    const isComplete = await this.until(() => (hub.isCutOff && hub.version > version) || link.unlisted?.size === 0);
    if (!link.unlisted) throw new QueryError(`Cannot reach the relay at ${this.address.host}: ${this.failure}.`);
    const listed = withLayers ? [...hub.stores, ...hub.layers] : hub.stores;
    if (!isComplete && listed.length === 0) throw silence();
    link.unlisted.clear();
    return listed;
  }

  async catchUp(store: WatchedStore): Promise<void> {
    const isOver = (): boolean => store.presence !== 'live' || store.problem !== undefined;
    let isWhole = true;
    if (!isOver()) {
      // Any answer comes after a status, which names the newest entry.
      await this.ask(store, { name: 'writes' });
      const { last = 0 } = store.status;
      if (!(await this.until(() => isOver() || (store.log?.last ?? -1) >= last))) throw silence();
      isWhole = (store.log?.last ?? -1) >= last;
    }
    this.checkLine();
    if (store.problem !== undefined) throw new QueryError(store.problem);
    if (!store.log || !isWhole) throw new QueryError('The app went away before it had sent its history.');
  }

  /** Rejects with the app's reason. */
  async ask(store: WatchedStore, command: Command): Promise<unknown> {
    let isSettled = false;
    const reply = store.request(command);
    const settle = (): void => {
      isSettled = true;
      this.wake();
    };
    reply.then(settle, settle);
    if (!(await this.until(() => isSettled))) throw silence();
    return reply.catch((error: unknown) => {
      this.checkLine();
      throw error;
    });
  }

  close(): void {
    this.link.close();
  }

  /** The app is not to blame for what the relay did not pass on. */
  private checkLine(): void {
    if (this.hub.isCutOff)
      throw new QueryError(
        `The connection to the relay at ${this.address.host} was lost before the app had answered in full. Is mcrel serve still running?`,
      );
  }

  private wake(): void {
    for (const check of this.waiting) check();
  }

  /** Resolves false if nothing more is heard for some time. */
  private until(isDone: () => boolean): Promise<boolean> {
    return new Promise((resolve) => {
      const deadline = Date.now() + 12 * PATIENCE_MS;
      const timer = setTimeout(() => finish(false), PATIENCE_MS);
      const finish = (result: boolean): void => {
        clearTimeout(timer);
        unsubscribe();
        this.waiting.delete(check);
        resolve(result);
      };
      const check = (): void => {
        if (isDone()) finish(true);
        else if (Date.now() < deadline) timer.refresh();
      };
      const unsubscribe = this.hub.subscribe(check);
      this.waiting.add(check);
      check();
    });
  }
}

const silence = (): QueryError => new QueryError('The app does not answer. Is it stopped at a breakpoint?');
