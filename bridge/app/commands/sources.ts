import { ownFetch } from '../page/frame';
import { LIMITS } from '../../core/limits';
import type { Log } from '../../core/log/log';
import { findEvaluated } from './webpack-modules';

export interface ScriptSource {
  /** The script's source map, or else the script. In pieces, since the codec truncates one long string. */
  readonly pieces: readonly string[];
  /** The address that the map's paths are relative to; null when there is no map. */
  readonly mapUrl: string | null;
}

async function fetchOk(url: string, cache: RequestCache): Promise<Response> {
  const response = await ownFetch(url, { cache });
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response;
}

/** The browser's copy is the one that ran. The server may have a later one. */
const fetchScript = (url: string): Promise<Response> => fetchOk(url, 'force-cache');

/** Only comments may follow the one that names the map, so the same words inside a string do not count. */
function findMapLink(script: string): string | undefined {
  const start = script.lastIndexOf('sourceMappingURL=');
  if (start < 0 || !/\/[/*]\s?[#@]\s*$/.test(script.slice(Math.max(0, start - 8), start))) return undefined;
  const [line = '', ...later] = script.slice(start + 'sourceMappingURL='.length).split('\n');
  const link = line.trim().replace(/\s*\*\/$/, '');
  const isLast = later.every((rest) => /^\s*(\/[/*]|\*\/|$)/.test(rest));
  return isLast && (link.startsWith('data:') ? !/["'`]\)*;?$|\\n/.test(link) : !/[\s"'`]/.test(link))
    ? link
    : undefined;
}

/** Decoded here, because a Content-Security-Policy may forbid fetching a data: address. */
function readDataUrl(url: string): string {
  const comma = url.indexOf(',');
  const data = url.slice(comma + 1);
  return url.slice(0, comma).endsWith(';base64')
    ? new TextDecoder().decode(Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0)))
    : decodeURIComponent(data);
}

async function loadScript(url: string, time: number): Promise<{ text: string; link: string | undefined }> {
  if (url.startsWith('webpack')) {
    const text = await findEvaluated(url, time, async (bundle) => (await fetchScript(bundle)).text());
    return { text, link: findMapLink(text.replace(/\n\}\s*$/, '')) };
  }
  const response = await fetchScript(url);
  const text = await response.text();
  return { text, link: response.headers.get('SourceMap') ?? response.headers.get('X-SourceMap') ?? findMapLink(text) };
}

export function hasRun(log: Log, url: string): boolean {
  for (let seq = log.last; seq >= log.first; seq--) {
    const { stack, errorStack } = log.at(seq)!.details ?? {};
    if ([stack, errorStack].some((frames) => frames?.includes(`${url}:`))) return true;
  }
  return false;
}

/** The page fetches for the panel, which therefore needs no permission for any host. */
export async function fetchSource(url: string, time: number = Infinity): Promise<ScriptSource> {
  const { text: script, link } = await loadScript(url, time);
  const isInline = link?.startsWith('data:');
  const mapUrl = link ? (isInline ? url : new URL(link, url).href) : null;
  const text = !link ? script : isInline ? readDataUrl(link) : await (await fetchOk(mapUrl!, 'default')).text();
  const pieces: string[] = [];
  for (let start = 0; start < text.length; start += LIMITS.stringLength)
    pieces.push(text.slice(start, start + LIMITS.stringLength));
  return { pieces, mapUrl };
}
