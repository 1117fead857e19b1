import { build, type Rolldown } from 'vite';
import { emitDeclarations } from './declarations.ts';
import { LIBRARY_DIR, libraryEntries } from './entries.ts';
import { buildNodeTools } from './node-tools.ts';
import { buildRecorder, OFFERS, RECORDER } from './recorder.ts';

function output(format: 'es' | 'cjs', extension: string): Rolldown.OutputOptions {
  return {
    format,
    // CommonJS is sloppy by default, and the source is written for strict mode.
    strict: true,
    // A file for each module lets an app's bundler drop whole modules, and confines 'use client' to the React ones.
    preserveModules: true,
    preserveModulesRoot: '.',
    // npm leaves every folder named node_modules out of a tarball.
    entryFileNames: ({ name }) => name.replace(/^.*node_modules/, 'vendor') + extension,
    banner: ({ facadeModuleId }) => (facadeModuleId?.includes('/store/react/') ? "'use client';" : ''),
    // Even the default dead-code pass would drop `debugger` statements.
    minify: false,
  };
}

export async function buildLibrary(): Promise<void> {
  await build({
    configFile: false,
    logLevel: 'warn',
    // The development JSX runtime is missing from production React, whatever NODE_ENV this build runs under.
    oxc: { jsx: { development: false } },
    build: {
      outDir: LIBRARY_DIR,
      target: 'es2022',
      minify: false,
      lib: { entry: [...libraryEntries.map(({ source }) => source).filter((source) => source !== RECORDER), OFFERS] },
      rolldownOptions: {
        external: /^(react|mobx|swr|vue)($|\/)/,
        output: [output('es', '.js'), output('cjs', '.cjs')],
      },
    },
  });
  await buildNodeTools(await buildRecorder());
  emitDeclarations();
}
