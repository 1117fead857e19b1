// Next.js resolves and patches modules by itself, so this runs as plain JavaScript with no loader.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';

// Next.js would ask the internet whether there is a later version.
globalThis.fetch = () => Promise.reject(new Error('A test has no network'));
process.on('disconnect', () => process.exit());

// An import would bring in its global types, which make NODE_ENV read-only everywhere.
const next = createRequire(import.meta.url)('next');
const httpServer = createServer();
await once(httpServer.listen(0, '127.0.0.1'), 'listening');
const { port } = /** @type {import('node:net').AddressInfo} */ (httpServer.address());
const app = next({ dev: true, hostname: '127.0.0.1', port, httpServer, [String(process.argv[2])]: true });
await app.prepare();
const handle = app.getRequestHandler();
httpServer.on('request', (request, response) => void handle(request, response));
process.send?.(port);
