import { readdirSync, readFileSync } from 'node:fs';
import { extname, join, sep } from 'node:path';

export interface ServedFile {
  readonly type: string;
  readonly body: Uint8Array;
}

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** Read once, by their addresses, so that no request ever leads to the file system. */
export function readPanelFiles(folder: string): Map<string, ServedFile> {
  const files = new Map<string, ServedFile>();
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const type = TYPES[extname(name)];
    const path = name === 'index.html' ? '/' : `/${name.replaceAll(sep, '/')}`;
    if (type) files.set(path, { type, body: readFileSync(join(folder, name)) });
  }
  return files;
}

/** `ancestors` may put the panel in a frame. */
export function headersFor(path: string, ancestors: "'none'" | "'self'"): Record<string, string> {
  return {
    'Cache-Control': 'no-store',
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
    'Cross-Origin-Resource-Policy': 'same-origin',
    // The screen's player builds a recorded page, with its inline styles. It sets itself a policy for the network.
    'Content-Security-Policy':
      path === '/assets/player.html'
        ? "script-src 'self'; frame-ancestors 'self'"
        : `default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors ${ancestors}`,
  };
}
