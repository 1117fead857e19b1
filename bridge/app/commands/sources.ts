import { LIMITS } from '../../core/limits';

export interface ScriptSource {
  /** The script's source map, or else the script. In pieces, since the codec truncates one long string. */
  readonly pieces: readonly string[];
  /** The address that the map's paths are relative to; null when there is no map. */
  readonly mapUrl: string | null;
}

async function fetchText(url: string): Promise<string> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response.text();
}

/** The page fetches for the panel, which therefore needs no permission for any host. */
export async function fetchSource(url: string): Promise<ScriptSource> {
  let text = await fetchText(url);
  const link = [...text.matchAll(/^\/\/[#@] sourceMappingURL=(\S+)/gm)].at(-1)?.[1];
  let mapUrl: string | null = null;
  if (link?.startsWith('data:')) {
    // Decoded here, because a Content-Security-Policy may forbid fetching a data: address.
    const data = link.slice(link.indexOf(',') + 1);
    text = /^[^,]*;base64,/.test(link)
      ? new TextDecoder().decode(Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0)))
      : decodeURIComponent(data);
    mapUrl = url;
  } else if (link) {
    mapUrl = new URL(link, url).href;
    text = await fetchText(mapUrl);
  }
  const pieces: string[] = [];
  for (let start = 0; start < text.length; start += LIMITS.stringLength)
    pieces.push(text.slice(start, start + LIMITS.stringLength));
  return { pieces, mapUrl };
}
