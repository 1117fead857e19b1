import { resolve } from 'node:path';
import { build, type Rolldown } from 'vite';
import { LIBRARY_DIR } from './entries.ts';
import { moduleIdsOf } from './notices.ts';
import { fitRrweb } from './rrweb.ts';

export const RECORDER = 'bridge/app/report/index.ts';
/** The one module that it has in common with the bridge. */
export const OFFERS = 'bridge/app/recording/offers.ts';

/** `mcrel/recorder` is one file with a copy of what it needs, so that it can keep its state to itself. Returns its modules. */
export async function buildRecorder(): Promise<string[]> {
  const modules: string[] = [];
  for (const [format, extension] of [
    ['es', 'js'],
    ['cjs', 'cjs'],
  ] as const) {
    const [{ output }] = (await build({
      configFile: false,
      logLevel: 'warn',
      plugins: [fitRrweb],
      build: {
        outDir: resolve(LIBRARY_DIR, RECORDER, '..'),
        emptyOutDir: false,
        target: 'es2022',
        minify: false,
        lib: { entry: RECORDER },
        rolldownOptions: {
          external: /\/recording\/offers$/,
          makeAbsoluteExternalsRelative: false,
          output: [
            {
              format,
              strict: true,
              entryFileNames: `index.${extension}`,
              paths: () => `../recording/offers.${extension}`,
            },
          ],
        },
      },
    })) as [Rolldown.RolldownOutput];
    modules.push(...moduleIdsOf(output));
  }
  return modules;
}
