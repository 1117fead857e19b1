import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { build, type Rolldown } from 'vite';
import { LIBRARY_DIR, nodeEntries, type LibraryEntry } from './entries.ts';
import { markedAsIgnored } from './ignore-list.ts';
import { licenceNotices, moduleIdsOf } from './notices.ts';
import { fitRrweb } from './rrweb.ts';
import { buildViewer } from './viewer.ts';

const SOURCE_DIR = 'bridge/node';
const OUT_DIR = `${LIBRARY_DIR}/${SOURCE_DIR}`;
/** The test runners are the user's own. `ws` does without its two optional add-ons. */
const EXTERNAL = /^(@playwright\/test|vitest|bufferutil|utf-8-validate)$/;

/** Returns the ids of the modules in the output. */
async function bundle(input: Record<string, string>, output: Rolldown.OutputOptions): Promise<string[]> {
  const result = (await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [fitRrweb],
    ssr: { noExternal: true },
    define: { 'process.env.WS_NO_BUFFER_UTIL': 'true', 'process.env.WS_NO_UTF_8_VALIDATE': 'true' },
    build: {
      ssr: true,
      outDir: OUT_DIR,
      emptyOutDir: false,
      target: 'es2022',
      // Even the default dead-code pass would drop `debugger` statements.
      rolldownOptions: {
        input,
        external: (id) => isBuiltin(id) || EXTERNAL.test(id),
        output: { minify: false, ...output },
      },
    },
  })) as Rolldown.RolldownOutput;
  return moduleIdsOf(result.output);
}

const inputsOf = (entries: readonly LibraryEntry[]): Record<string, string> =>
  Object.fromEntries(entries.map(({ source }) => [source.slice(SOURCE_DIR.length + 1, -'.ts'.length), source]));

const named = (extension: string): Rolldown.OutputOptions => ({
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name].${extension}`,
});

/** Builds the `mcrel` command, the panel that it serves, and the entries for Node, each with what it depends on. */
export async function buildNodeTools(otherModules: readonly string[]): Promise<void> {
  const modules = [
    otherModules,
    await bundle(
      { cli: `${SOURCE_DIR}/cli.ts` },
      { format: 'es', ...named('js'), chunkFileNames: 'commands/[name].js' },
    ),
    await bundle(inputsOf(nodeEntries), { format: 'es', ...named('js') }),
    await bundle(inputsOf(nodeEntries.filter(({ hasCommonJs }) => hasCommonJs)), {
      format: 'cjs',
      strict: true,
      ...named('cjs'),
    }),
    await bundle({ recorder: 'bridge/app/recorder/page.ts' }, { format: 'iife', strict: true, ...named('js') }),
    await bundle({ 'dev-server': 'bridge/app/dev-server/page.ts' }, { format: 'iife', strict: true, ...named('js') }),
    await buildViewer(`${OUT_DIR}/panel`),
  ];
  const pageScript = `${OUT_DIR}/dev-server.js`;
  writeFileSync(pageScript, markedAsIgnored(readFileSync(pageScript, 'utf8')));
  chmodSync(`${OUT_DIR}/cli.js`, 0o755);
  writeFileSync(`${LIBRARY_DIR}/THIRD-PARTY-NOTICES.txt`, licenceNotices(modules.flat()));
}
