import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Rolldown } from 'vite';

/** Its packages ship without their licence. */
const RRWEB_LICENCE = resolve(import.meta.dirname, 'licences/rrweb.txt');
const INLINED_IN_RRWEB: Record<string, readonly string[]> = {
  record: ['base64-arraybuffer'],
  replay: ['@xstate/fsm', 'base64-arraybuffer', 'mitt', 'nanoid', 'picocolors', 'postcss'],
};

export const moduleIdsOf = (output: Rolldown.RolldownOutput['output']): string[] =>
  output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));

function noticeOf(folder: string): string {
  const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, string>;
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const path = file ? join(folder, file) : name!.startsWith('@rrweb/') && RRWEB_LICENCE;
  if (!path) throw new Error(`${name} is bundled, but has no licence file to ship.`);
  return `${name} (${license})\n\n${readFileSync(path, 'utf8').trim()}\n`;
}

/** The builds of rrweb and the MCP SDK have inlined some packages, and ship no licence for them. We install them to have theirs. */
function inlinedIn(id: string): string[] {
  const inRrweb = INLINED_IN_RRWEB[/@rrweb[\\/](\w+)/.exec(id)?.[1] ?? ''];
  if (inRrweb) return inRrweb.map((name) => resolve('node_modules', name));
  if (!id.includes('@modelcontextprotocol')) return [];
  const regions = readFileSync(id, 'utf8').matchAll(/#region \S*\/node_modules\/((?:@[^/]+\/)?[^/.][^/]*)\//g);
  return Array.from(regions, ([, name]) => resolve('node_modules', name!));
}

/** The licence of each package that one of these modules belongs to. */
export function licenceNotices(moduleIds: readonly string[]): string {
  const folders = moduleIds.flatMap((id) => /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []);
  const heading = 'Mcrel bundles these packages.\n';
  return [heading, ...[...new Set([...folders, ...moduleIds.flatMap(inlinedIn)])].sort().map(noticeOf)].join(
    `\n${'-'.repeat(80)}\n\n`,
  );
}
