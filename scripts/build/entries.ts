import packageJson from '../../package.json' with { type: 'json' };

export const LIBRARY_DIR = 'dist/lib';

export interface LibraryEntry {
  /** What a user imports, such as `mcrel/vanilla`. */
  readonly specifier: string;
  /** Its source, such as `store/vanilla.ts`. */
  readonly source: string;
}

/** `exports` in package.json is the only list of entries: the output mirrors the source, so it names both. */
export const libraryEntries: readonly LibraryEntry[] = Object.entries(packageJson.exports).flatMap(
  ([subpath, target]) =>
    typeof target === 'string'
      ? []
      : {
          specifier: packageJson.name + subpath.slice(1),
          source: target.import.replace(`./${LIBRARY_DIR}/`, '').replace(/\.js$/, '.ts'),
        },
);
