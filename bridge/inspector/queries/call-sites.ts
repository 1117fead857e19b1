import { isIgnored, originalPositionFor, sourceContentFor } from '@jridgewell/trace-mapping';
import { parse } from 'stacktrace-parser';
import { factsOfKind } from '../../core/protocol/kinds';
import { STACK_GOES_ON } from '../../core/log/entry';
import type { WatchedStore } from '../link/watched-store';
import { passesActionOn } from './middleware';
import { isEvaluated, loadScript, type Script } from './scripts';

export interface CallSite {
  readonly name: string;
  readonly url: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** The whole file, when the page or its source map has it. */
  readonly content: string | undefined;
  readonly isLibrary: boolean;
  /** The app's own Redux middleware, which only passed the action on. */
  readonly isMiddleware: boolean;
  /** Set when the position is the browser's own, in a script that may be compiled. */
  readonly whyUnmapped: string | undefined;
  /** The position in the script that ran, when that has the same address as its source. */
  readonly compiled?: { readonly line: number; readonly column: number };
}

/** A stack, and when it was captured. */
export interface Trace {
  readonly stack: string;
  readonly time: number;
}

/** The first line of a stack whose frames were mapped before it was saved. */
const MAPPED = 'Source-mapped';
/** Starts the name of a frame in such a stack that could not be mapped. */
const UNMAPPED = '[unmapped] ';
/** Starts the name of a middleware's frame, since such a stack comes without the source that would tell. */
const MIDDLEWARE = '[middleware] ';
const NOT_SAVED = 'No source map was at hand when this was saved.';
const MAX_LINES = 202;

/** The second part is this package, where it is linked rather than installed. */
const LIBRARY =
  /^node:|\/dist\/lib\/(store|bridge)\/|\/node_modules[/_]|^[\w-]+-extension:|\/webpack\/(bootstrap|runtime)|\/\[turbopack\]\/|\/@vite\/|\/__mcrel\/|\/@react-refresh/;

function parseFrames(stack: string): CallSite[] {
  // The parser's patterns are slow on a very long line, which a page could send.
  const lines = stack.split('\n', MAX_LINES).filter((line) => line.length < 1_000);
  const frames = parse(lines.join('\n')).filter(({ file, lineNumber }) => file && lineNumber);
  return frames.map(({ file, methodName, lineNumber, column }) => ({
    name: methodName.replace(UNMAPPED, '').replace(MIDDLEWARE, '').replace('<unknown>', ''),
    url: file!,
    line: lineNumber!,
    column: column || 1,
    content: undefined,
    isLibrary: LIBRARY.test(file!),
    isMiddleware: methodName.includes(MIDDLEWARE),
    whyUnmapped: lines[0] === MAPPED && !methodName.startsWith(UNMAPPED) ? undefined : NOT_SAVED,
  }));
}

function mapSite(site: CallSite, script: Script): CallSite {
  if (!('map' in script)) return { ...site, ...script };
  const { source, line, column } = originalPositionFor(script.map, { line: site.line, column: site.column - 1 });
  if (source === null) return { ...site, isLibrary: true, whyUnmapped: 'The bundler wrote this code.' };
  const content: unknown = sourceContentFor(script.map, source);
  return {
    ...site,
    url: source,
    line,
    column: column + 1,
    content: typeof content === 'string' ? content : undefined,
    whyUnmapped: undefined,
    ...(source === site.url && { compiled: site }),
    isLibrary: site.isLibrary || LIBRARY.test(source) || isIgnored(script.map, source),
  };
}

async function resolve(store: WatchedStore, site: CallSite, time: number): Promise<CallSite> {
  if (site.whyUnmapped === undefined || (site.isLibrary && isEvaluated(site.url))) return site;
  try {
    const mapped = mapSite(site, await loadScript(store, site.url, time));
    const { isLibrary, content, line } = mapped;
    if (!factsOfKind(store.status).hasReducer || isLibrary || content === undefined) return mapped;
    return { ...mapped, isMiddleware: passesActionOn(content, line) };
  } catch {
    return { ...site, whyUnmapped: 'The source map is damaged.' };
  }
}

/** The innermost frame in the app's own code, past its middleware. It fetches only the source maps that this takes. */
export async function findCaller(store: WatchedStore, { stack, time }: Trace): Promise<CallSite | undefined> {
  for (const frame of parseFrames(stack)) {
    const site = frame.isLibrary ? frame : await resolve(store, frame, time);
    if (!site.isLibrary && !site.isMiddleware) return site;
  }
  return undefined;
}

/** Why a stack has no frame of the app. */
export function explainNoCaller({ status }: WatchedStore, stack: string): string {
  const aside = factsOfKind(status).hasReducer ? ', but for any middleware' : '';
  return stack.endsWith(STACK_GOES_ON)
    ? `None of the captured frames is the app's${aside}. A higher traceLimit keeps more.`
    : `No code of the app is on the stack${aside}. A library did this by itself, as after a reply or a timer.`;
}

/** The frames of a stack, innermost first, mapped through the page's source maps. */
export function resolveStack(store: WatchedStore, { stack, time }: Trace): Promise<CallSite[]> {
  return Promise.all(parseFrames(stack).map((site) => resolve(store, site, time)));
}

/** A stack for a session file, which is read where the page's source maps cannot be had. */
export async function mapStack(store: WatchedStore, trace: Trace): Promise<string> {
  const sites = await resolveStack(store, trace);
  if (sites.every(({ whyUnmapped }) => whyUnmapped !== undefined)) return trace.stack;
  // A source map's own list of libraries is not saved, so those that their addresses do not give away are left out.
  const frames = sites
    .filter(({ isLibrary, url }) => !isLibrary || LIBRARY.test(url))
    .map(({ name, url, line, column, whyUnmapped, isMiddleware }) => {
      const address = /^[\w-]+:\/\//.test(url) ? url : `file://${url.startsWith('/') ? '' : '/'}${url}`;
      const marks = (whyUnmapped === undefined ? '' : UNMAPPED) + (isMiddleware ? MIDDLEWARE : '');
      return `    at ${marks}${name || '<unknown>'} (${address}:${line}:${column})`;
    });
  return [MAPPED, ...frames, ...(trace.stack.endsWith(STACK_GOES_ON) ? [STACK_GOES_ON] : [])].join('\n');
}

export function describeSite({ url, line }: CallSite): string {
  return `${url.split(/[?#]/, 1)[0]!.split('/').at(-1) || url}:${line}`;
}
