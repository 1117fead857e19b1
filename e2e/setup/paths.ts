import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

export function distPath(...parts: string[]): string {
  return join(ROOT, 'dist', ...parts);
}
