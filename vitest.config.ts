import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { libraryEntries } from './.ci/build/entries.ts';

export default defineConfig({
  resolve: {
    // Unit tests may import the public names, and get the source with no build.
    alias: libraryEntries.map(({ specifier, source }) => ({
      find: new RegExp(`^${specifier}$`),
      replacement: resolve(import.meta.dirname, source),
    })),
  },
  test: { include: ['{store,bridge,extension}/**/*.test.{ts,tsx}'] },
});
