import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { text } from 'node:stream/consumers';
import { WebSocketServer } from 'ws';
import { distPath } from './paths';
import { startServer, type AppServer } from './server';

const MSW_WORKER = createRequire(import.meta.url).resolve('msw/mockServiceWorker.js');

/** Serves the travel apps, and an API at `/api/` that notes all that it is sent. */
export class Backend {
  /** Each request as `PUT doc body`, and each socket message as `socket text`. */
  readonly heard: string[] = [];
  /** The paths whose replies the client gave up. */
  readonly aborted: string[] = [];
  readonly sockets: WebSocketServer = new WebSocketServer({ noServer: true });
  server!: AppServer;
  private readonly streams = new Set<ServerResponse>();
  private holding: RegExp | undefined;
  private held: (() => void)[] = [];

  static async start(): Promise<Backend> {
    const backend = new Backend();
    const { sockets } = backend;
    backend.server = await startServer(distPath('apps'), '127.0.0.1', (...args) => backend.handle(...args));
    backend.server.http.on('upgrade', (request, socket, head) => {
      if (request.url !== '/api/socket') return;
      sockets.handleUpgrade(request, socket, head, (client) =>
        client.on('message', (data: Buffer) => backend.heard.push(`socket ${data.toString()}`)),
      );
    });
    return backend;
  }

  /** All but the reads. */
  get writes(): string[] {
    return this.heard.filter((line) => !line.startsWith('GET '));
  }

  get heldCount(): number {
    return this.held.length;
  }

  /** The sockets, event sources and streams that are open. */
  get listenerCount(): number {
    return this.sockets.clients.size + this.streams.size;
  }

  hold(paths: RegExp): void {
    this.holding = paths;
  }

  release(): void {
    this.holding = undefined;
    for (const reply of this.held.splice(0)) reply();
  }

  /** Sends a message to every socket, event source and stream. */
  push(message: string): void {
    for (const client of this.sockets.clients) client.send(message);
    for (const stream of this.streams) stream.write(`event: news\ndata: ${message}\n\n`);
  }

  async close(): Promise<void> {
    for (const client of this.sockets.clients) client.terminate();
    await this.server.close();
  }

  private handle(request: IncomingMessage, response: ServerResponse): boolean {
    const { url = '' } = request;
    if (url.startsWith('/api/'))
      void this.answer(url.slice('/api/'.length), request, response).catch(() => response.destroy());
    else if (url === '/mockServiceWorker.js')
      response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(readFileSync(MSW_WORKER));
    else request.url = url.replace(/(?<=\/travel\/)[\w.-]+\/.*/, '');
    return /^\/(api\/|mockServiceWorker)/.test(url);
  }

  /** The reply is the last part of the path, as in `"row 2"` for `rows/2`. */
  private async answer(path: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    this.heard.push(`${request.method} ${path} ${await text(request)}`.trim());
    response.on('close', () => (this.streams.delete(response), response.writableEnded || this.aborted.push(path)));
    if (path.startsWith('stream')) {
      this.streams.add(response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' }));
      return void response.write(': open\n\n');
    }
    if (this.holding?.test(path)) await new Promise<void>((resolve) => this.held.push(resolve));
    response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
    response.end(JSON.stringify(`row ${path.split('/').at(-1)}`));
  }
}
