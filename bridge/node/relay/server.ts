import { once } from 'node:events';
import { createServer, STATUS_CODES, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { randomId } from '../../core/protocol/messages';
import { isRemoteViewer, MAX_RELAY_MESSAGE } from '../../core/protocol/relay';
import { checkHost, checkOrigin, checkToken, type AccessRules, type Refusal } from './access';
import { headersFor, type ServedFile } from './panel-files';
import { Peer } from './peer';
import { Router, type Seat } from './router';

export interface ServerOptions {
  readonly host: string;
  readonly port: number;
  readonly names: readonly string[];
  readonly origins: readonly string[];
  readonly tokenFor: (port: number) => string;
  readonly files: ReadonlyMap<string, ServedFile>;
  /** Without this, it only serves the files. */
  readonly isRelay: boolean;
  readonly onRefusal: (reason: string) => void;
}

export interface Server {
  readonly port: number;
  readonly token: string;
  close(): Promise<void>;
}

const MAX_PEERS = 200;

function splitTarget({ url = '' }: IncomingMessage): [path: string, query: URLSearchParams] {
  const [path = '', ...rest] = url.split('?');
  return [path, new URLSearchParams(rest.join('?'))];
}

export async function startServer(options: ServerOptions): Promise<Server> {
  const { host, names, origins, files, isRelay, onRefusal } = options;
  const router = new Router();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_RELAY_MESSAGE, perMessageDeflate: false });
  const server = createServer();
  server.maxConnections = 2 * MAX_PEERS;
  await once(server.listen(options.port, host), 'listening');
  const { port } = server.address() as AddressInfo;
  const rules: AccessRules = { host, names, origins, token: options.tokenFor(port) };

  server.on('request', (request: IncomingMessage, response: ServerResponse) => {
    const [path, query] = splitTarget(request);
    const headers = headersFor(path, "'none'");
    const answer = (status: number, type: string, body: string | Uint8Array): void =>
      void response.writeHead(status, { ...headers, 'Content-Type': type }).end(body);
    // The page's script and styles are the same for everyone.
    const refusal = checkHost(request, rules) ?? (path.startsWith('/assets/') ? undefined : checkToken(query, rules));
    const file = request.method === 'GET' || request.method === 'HEAD' ? files.get(path) : undefined;
    if (refusal) answer(refusal.status, 'text/plain; charset=utf-8', `Refused: ${refusal.reason}.\n`);
    else if (file) answer(200, file.type, file.body);
    else answer(404, 'text/plain', 'Not found.\n');
  });

  function checkUpgrade(request: IncomingMessage, query: URLSearchParams): Refusal | undefined {
    const [app, viewer] = [query.get('app'), query.get('viewer')];
    const refusal =
      checkHost(request, rules) ?? checkOrigin(request, viewer !== null, rules) ?? checkToken(query, rules);
    if (refusal) return refusal;
    if (!isRelay) return { status: 400, reason: 'this server shows a file, and is no relay' };
    if ((viewer !== null && !isRemoteViewer(viewer)) || (app !== null && !/^\w{1,32}$/.test(app)))
      return { status: 400, reason: 'the id is malformed' };
    return router.size < MAX_PEERS ? undefined : { status: 503, reason: `${MAX_PEERS} are connected already` };
  }

  server.on('upgrade', (request: IncomingMessage, stream: Duplex, head: Buffer) => {
    stream.on('error', () => {});
    const [, query] = splitTarget(request);
    const refusal = checkUpgrade(request, query);
    if (refusal) {
      onRefusal(refusal.reason);
      const status = `HTTP/1.1 ${refusal.status} ${STATUS_CODES[refusal.status]}`;
      return void stream.end(`${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () => stream.destroy());
    }
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const viewer = query.get('viewer');
      const peer = new Peer(
        socket,
        (text) => seat.onText(text),
        () => seat.onClose(),
      );
      const seat: Seat = isRemoteViewer(viewer)
        ? router.joinViewer(viewer, peer)
        : router.joinApp(query.get('app') ?? randomId(), peer);
    });
  });

  return {
    port,
    token: rules.token,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
