import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

function noticeOf(folder: string): string {
  const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, string>;
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, but has no licence file to ship.`);
  return `${name} (${license})\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
}

/** The MCP SDK's own build has inlined some packages, and ships no licence for them. We install them to have theirs. */
function inlinedIn(id: string): string[] {
  if (!id.includes('@modelcontextprotocol')) return [];
  const regions = readFileSync(id, 'utf8').matchAll(/#region \S*\/node_modules\/((?:@[^/]+\/)?[^/.][^/]*)\//g);
  return Array.from(regions, ([, name]) => resolve('node_modules', name!));
}

/** The licence of each package that one of these modules belongs to. */
export function licenceNotices(moduleIds: readonly string[]): string {
  const folders = moduleIds.flatMap((id) => /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []);
  const heading = "Mcrel's command, panel and Node entries bundle these packages.\n";
  return [heading, ...[...new Set([...folders, ...moduleIds.flatMap(inlinedIn)])].sort().map(noticeOf)].join(
    `\n${'-'.repeat(80)}\n\n`,
  );
}
