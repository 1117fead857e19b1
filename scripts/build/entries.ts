import packageJson from '../../package.json' with { type: 'json' };

export const LIBRARY_DIR = 'dist/lib';

export interface LibraryEntry {
  /** What a user imports, such as `mcrel/vanilla`. */
  readonly specifier: string;
  /** Its source, such as `store/vanilla.ts`. */
  readonly source: string;
  readonly hasCommonJs: boolean;
}

interface Target {
  readonly import: string;
  readonly require?: string;
  readonly node?: Target;
}

/** `exports` in package.json is the only list of entries: the output mirrors the source, so it names both. */
const entries: readonly LibraryEntry[] = Object.entries<Target | string>(packageJson.exports).flatMap(
  ([subpath, target]) =>
    (typeof target === 'string' ? [] : [target.node ?? [], target].flat()).map((files) => ({
      specifier: packageJson.name + subpath.slice(1),
      source: files.import.replace(`./${LIBRARY_DIR}/`, '').replace(/\.js$/, '.ts'),
      hasCommonJs: files.require !== undefined,
    })),
);

/** These bundle their dependencies. */
export const nodeEntries: readonly LibraryEntry[] = entries.filter(({ source }) => source.startsWith('bridge/node/'));

/** These have none, and keep a file for each module. */
export const libraryEntries: readonly LibraryEntry[] = entries.filter((entry) => !nodeEntries.includes(entry));
