import { AnyMap, isIgnored, originalPositionFor, sourceContentFor, type TraceMap } from '@jridgewell/trace-mapping';
import { parse } from 'stacktrace-parser';
import * as v from 'valibot';
import type { WatchedStore } from '../link/watched-store';

export interface CallSite {
  readonly name: string;
  readonly url: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** The whole file, when the page or its source map has it. */
  readonly content: string | undefined;
  readonly isLibrary: boolean;
  /** False when the position is the browser's own, in a script that may be compiled. */
  readonly isMapped: boolean;
  /** The position in the script that ran, when that has the same address as its source. */
  readonly compiled?: { readonly line: number; readonly column: number };
}

type Script = { readonly map: TraceMap } | { readonly content: string } | undefined;

const scriptSource = v.object({ pieces: v.array(v.string()), mapUrl: v.nullable(v.string()) });

/** The first line of a stack whose frames were mapped before it was saved. */
const MAPPED = 'Source-mapped';

const scripts = new WeakMap<WatchedStore, Map<string, Promise<Script>>>();

async function fetchScript(store: WatchedStore, url: string): Promise<Script> {
  try {
    const { pieces, mapUrl } = v.parse(scriptSource, await store.request({ name: 'source', url }));
    return mapUrl === null ? { content: pieces.join('') } : { map: new AnyMap(pieces.join(''), mapUrl) };
  } catch {
    // The frame is then shown as the browser gave it.
    return undefined;
  }
}

function loadScript(store: WatchedStore, url: string): Promise<Script> | undefined {
  const known = scripts.get(store) ?? new Map<string, Promise<Script>>();
  scripts.set(store, known);
  if (!known.has(url) && store.presence === 'live' && /^https?:/.test(url)) known.set(url, fetchScript(store, url));
  return known.get(url);
}

const isLibraryUrl = (url: string): boolean => /\/node_modules\/|^[\w-]+-extension:/.test(url);

function mapSite(site: CallSite, script: Script): CallSite {
  if (!script) return site;
  if ('content' in script) return { ...site, content: script.content, isMapped: true };
  const { source, line, column } = originalPositionFor(script.map, { line: site.line, column: site.column - 1 });
  if (source === null) return site;
  const content: unknown = sourceContentFor(script.map, source);
  return {
    name: site.name,
    url: source,
    line,
    column: column + 1,
    content: typeof content === 'string' ? content : undefined,
    isMapped: true,
    ...(source === site.url && { compiled: site }),
    isLibrary: site.isLibrary || isLibraryUrl(source) || isIgnored(script.map, source),
  };
}

/** The frames of a stack, innermost first, mapped through the page's source maps. */
export function resolveStack(store: WatchedStore, stack: string): Promise<CallSite[]> {
  // The parser's patterns are slow on a very long line, which a page could send.
  const lines = stack.split('\n', 50).filter((line) => line.length < 1_000);
  const frames = parse(lines.join('\n')).filter(({ file, lineNumber }) => file && lineNumber);
  return Promise.all(
    frames.map(async ({ file, methodName, lineNumber, column }) => {
      const name = methodName === '<unknown>' ? '' : methodName;
      const site = {
        name,
        url: file!,
        line: lineNumber!,
        column: column || 1,
        content: undefined,
        isLibrary: isLibraryUrl(file!),
        isMapped: lines[0] === MAPPED,
      };
      try {
        return mapSite(site, await loadScript(store, site.url));
      } catch {
        return site;
      }
    }),
  );
}

/** A stack for a session file, which is read where the page's source maps cannot be had. */
export async function mapStack(store: WatchedStore, stack: string): Promise<string> {
  const sites = await resolveStack(store, stack);
  if (!sites.every(({ isMapped, isLibrary }) => isMapped || isLibrary)) return stack;
  return [
    MAPPED,
    ...sites.map(({ name, url, line, column }) => `    at ${name || '<unknown>'} (${url}:${line}:${column})`),
  ].join('\n');
}

export function describeSite({ url, line }: CallSite): string {
  return `${url.split(/[?#]/, 1)[0]!.split('/').at(-1) || url}:${line}`;
}
