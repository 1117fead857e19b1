// Source maps that a developer gives for a file, whose page is not there to ask.
import type { WatchedStore } from '../link/watched-store';

export interface MapFile {
  /** That of its script, with `.map`. */
  readonly name: string;
  text(): Promise<string>;
}

export const NO_MAP_FITS =
  "None of these source maps is named after a script in the report's stacks. Are they of another build?";

const supplied = new WeakMap<WatchedStore, Map<string, MapFile>>();

/** Returns how many of them belong to a script that a stack names. */
export function supplyMaps(stores: readonly WatchedStore[], files: readonly MapFile[]): number {
  const stacks = new Set<string | undefined>();
  for (const store of stores) {
    supplied.set(store, new Map([...(supplied.get(store) ?? []), ...files.map((file) => [file.name, file] as const)]));
    for (let seq = store.log!.first; seq <= store.log!.last; seq++) {
      const details = store.log!.at(seq)!.details;
      stacks.add(details?.stack).add(details?.errorStack);
    }
  }
  const text = [...stacks].join('\n');
  return files.filter(({ name }) => text.includes(`/${name.replace(/\.map$/, '')}`)).length;
}

export const suppliedMap = (store: WatchedStore, url: string): MapFile | undefined =>
  supplied.get(store)?.get(`${url.split(/[?#]/, 1)[0]!.split('/').at(-1)}.map`);
