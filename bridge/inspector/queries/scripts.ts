import { AnyMap, type TraceMap } from '@jridgewell/trace-mapping';
import * as v from 'valibot';
import { messageOf } from '../../core/message-of';
import { frameKeyOf } from '../link/frames';
import type { WatchedStore } from '../link/watched-store';
import { suppliedMap, type MapFile } from './supplied-maps';

/** A script of the page: its source map, or else why it has none, and its text if that is at hand. */
export type Script = { readonly map: TraceMap } | { readonly whyUnmapped: string; readonly content?: string };

const scriptSource = v.object({ pieces: v.array(v.string()), mapUrl: v.nullable(v.string()) });

/** A server may put this line before a map, so that the file cannot be run as a script. */
const GUARD_LINE = /^\uFEFF?(\)\]\}'[^\n{]*)?/;

const NO_MAP = 'This script has no source map, so this is the line as the browser ran it.';
const AS_REPORTED = 'This is the line as the runtime reported it. Node maps compiled code with --enable-source-maps.';
const EVAL_MODE = "webpack's eval mode makes no source maps. Set devtool: 'eval-source-map'.";
const OLDER_BRIDGE = "The page could not find this module. Update the mcrel package, or set devtool: 'source-map'.";

const parsed = new WeakMap<MapFile, Promise<Script>>();
const scripts = new WeakMap<WatchedStore, Map<string, Promise<Script>>>();

/** A map can be megabytes, which the page has to send. So a frame's stores share those of its first layer. */
function scriptsOf(store: WatchedStore): Map<string, Promise<Script>> {
  const owner = store.layers().find((layer) => frameKeyOf(layer) === frameKeyOf(store)) ?? store;
  if (!scripts.has(owner)) scripts.set(owner, new Map());
  return scripts.get(owner)!;
}

export const isEvaluated = (url: string): boolean => /^webpack(-internal)?:/.test(url);

const isLocalFile = (url: string): boolean => /^(file:|\/|[a-z]:\\)/i.test(url);

async function fetchScript(store: WatchedStore, url: string, time: number): Promise<Script> {
  let source: v.InferOutput<typeof scriptSource>;
  try {
    source = v.parse(scriptSource, await store.request({ name: 'source', url, ...(isEvaluated(url) && { time }) }));
  } catch (error) {
    // The line was cut, and the page can be asked again once it is back.
    if (store.presence !== 'live') scriptsOf(store).delete(url);
    const cause = messageOf(error).replace(/\.$/, '');
    return {
      whyUnmapped: isEvaluated(url) ? OLDER_BRIDGE : `The page could not fetch the script or its map: ${cause}.`,
    };
  }
  const text = source.pieces.join('');
  if (source.mapUrl === null) return { whyUnmapped: isEvaluated(url) ? EVAL_MODE : NO_MAP, content: text };
  // The sources of an evaluated module are named in full, and are not relative to its own made-up address.
  return parseMap(Promise.resolve(text), isEvaluated(url) ? undefined : source.mapUrl, `at ${source.mapUrl}`);
}

async function parseMap(text: Promise<string>, base: string | undefined, name: string): Promise<Script> {
  try {
    return { map: new AnyMap((await text).replace(GUARD_LINE, ''), base) };
  } catch {
    return { whyUnmapped: `The source map ${name} is damaged.` };
  }
}

/** The script at `url` as it was at `time`. Never rejects. */
export function loadScript(store: WatchedStore, url: string, time: number): Promise<Script> {
  const file = suppliedMap(store, url);
  if (file) return parsed.get(file) ?? parsed.set(file, parseMap(file.text(), url, file.name)).get(file)!;
  const known = scriptsOf(store);
  const isFetched = /^https?:/.test(url);
  if (known.has(url)) return known.get(url)!;
  if (isLocalFile(url)) return Promise.resolve({ whyUnmapped: AS_REPORTED });
  if (store.presence !== 'live')
    return Promise.resolve({ whyUnmapped: 'There is no page to fetch a source map from.' });
  if (!isFetched && !isEvaluated(url)) return Promise.resolve({ whyUnmapped: 'This code is in no file.' });
  const script = fetchScript(store, url, time);
  // A hot update gives an evaluated module new code under the same address.
  if (isFetched) known.set(url, script);
  return script;
}
