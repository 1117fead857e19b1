import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { distPath } from './paths';

const MAX_DELAY_MS = 5_000;
const STRICT_POLICY = "default-src 'self'; require-trusted-types-for 'script'";

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.map': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

export interface AppServer {
  /** The address of a path such as `/todo/`. */
  url(path: string): string;
  /** The same on localhost, which is another origin and another site. */
  crossOriginUrl(path: string): string;
  readonly http: Server;
  close(): Promise<void>;
}

/** Returns whether it has taken the request. */
export type Handler = (request: IncomingMessage, response: ServerResponse) => boolean;

async function respond(appsDir: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  // Parsing resolves every `..`, and the path is not decoded afterwards, so it cannot leave the served folders.
  const { pathname, search, searchParams } = new URL(`http://127.0.0.1${request.url}`);
  if (/^\/[\w-]+$/.test(pathname)) {
    response.writeHead(302, { Location: `${pathname}/${search}` }).end();
    return;
  }
  const folder = pathname.startsWith('/viewer/') ? distPath() : appsDir;
  const file = join(folder, pathname, pathname.endsWith('/') ? 'index.html' : '');
  const body = await readFile(file);
  // The shop demo asks for slow replies.
  if (searchParams.has('delay')) await setTimeout(Math.min(Number(searchParams.get('delay')) || 0, MAX_DELAY_MS));
  response.writeHead(200, {
    'Content-Type': CONTENT_TYPES[extname(file)] ?? 'application/octet-stream',
    // Not no-store, which would keep pages out of the back/forward cache.
    'Cache-Control': 'no-cache',
    ...(searchParams.has('csp') && { 'Content-Security-Policy': STRICT_POLICY }),
  });
  response.end(body);
}

/** Serves each built app at `/<folder>/` and the viewer at `/viewer/`, on a free loopback port. */
export async function startServer(
  appsDir: string = distPath('apps'),
  host: '127.0.0.1' | '::1' = '127.0.0.1',
  handle?: Handler,
): Promise<AppServer> {
  const server = createServer((request, response) => {
    if (handle?.(request, response)) return;
    respond(appsDir, request, response).catch(() => response.writeHead(404).end('Not found'));
  });
  await once(server.listen(0, host), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    url: (path) => `http://${host === '::1' ? '[::1]' : host}:${port}${path}`,
    crossOriginUrl: (path) => `http://localhost:${port}${path}`,
    http: server,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
