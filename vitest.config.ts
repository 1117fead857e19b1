import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { libraryEntries } from './scripts/build/entries.ts';

// react-dom 18 needs React 18 as its peer, so the pair is installed under a package of its own.
const react18 = createRequire(resolve(import.meta.dirname, 'store/react/testing/react-18/package.json'));

export default defineConfig({
  resolve: {
    // Unit tests may import the public names, and get the source with no build.
    alias: libraryEntries.map(({ specifier, source }) => ({
      find: new RegExp(`^${specifier}$`),
      replacement: resolve(import.meta.dirname, source),
    })),
  },
  test: {
    testTimeout: 30_000,
    // The default leaves a core idle, which on a small machine is half of them.
    maxWorkers: '100%',
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['{store,bridge,extension,scripts}/**/*.test.{ts,tsx}'],
          env: { REACT_MAJOR: '19' },
        },
      },
      {
        extends: true,
        resolve: {
          alias: [
            'react',
            'react/jsx-runtime',
            'react/jsx-dev-runtime',
            'react-dom',
            'react-dom/client',
            'react-dom/server',
          ].map((specifier) => ({
            find: new RegExp(`^${specifier}$`),
            replacement: react18.resolve(specifier),
          })),
        },
        test: {
          name: 'react-18',
          include: ['store/react/*.test.tsx', 'bridge/tests/*.test.tsx'],
          env: { REACT_MAJOR: '18' },
          // Loaded by Node, it would miss the aliases and bring React 19.
          server: { deps: { inline: ['@tanstack/react-query'] } },
        },
      },
    ],
  },
});
