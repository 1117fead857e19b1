import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { build, type Plugin, type Rolldown } from 'vite';
import { moduleIdsOf } from './notices.ts';

type Output = Rolldown.RolldownOutput['output'];

export interface Script {
  readonly code: string;
  readonly modules: string[];
}

async function bundle(entry: string, output: Rolldown.OutputOptions, plugins: Plugin[] = []): Promise<Output> {
  const [built] = (await build({
    configFile: false,
    logLevel: 'warn',
    plugins,
    define: { 'process.env.NODE_ENV': JSON.stringify('production') },
    // As a library, so that Vite leaves an `import()` as it is.
    build: {
      write: false,
      target: 'es2022',
      lib: { entry },
      rolldownOptions: { preserveEntrySignatures: 'allow-extension', output: [output] },
    },
  })) as [Rolldown.RolldownOutput];
  return built.output;
}

/** One minified script that imports nothing. */
export async function bundleScript(entry: string, plugins?: Plugin[]): Promise<Script> {
  const output = await bundle(entry, { format: 'iife', name: 'unused', strict: true }, plugins);
  return { code: output[0].code, modules: moduleIdsOf(output) };
}

/**
 * Declares the function `name`, which evaluates the entry and returns its exports. Each folder is a function of its own,
 * since V8 skims several small ones in two thirds of the time that it takes for one large one.
 */
export async function bundleLazily(entry: string, name: string): Promise<Script> {
  function partOf(id: string): string | null {
    const folder = basename(dirname(id));
    // That folder alone would be half of the code.
    return id.endsWith(entry) ? null : folder === 'wrappers' ? basename(id) : folder;
  }
  const output = await bundle(entry, {
    format: 'cjs',
    minify: true,
    minifyInternalExports: true,
    entryFileNames: 'entry',
    chunkFileNames: '[name]',
    codeSplitting: { groups: [{ name: partOf, debugName: 'parts' }], includeDependenciesRecursively: false },
  });
  const chunks = output.flatMap((file) =>
    file.type === 'chunk' ? `"./${file.fileName}":function(exports,require){${file.code}}` : [],
  );
  const loader = `const loaded={},require=(id)=>(loaded[id]||chunks[id](loaded[id]={},require),loaded[id]);`;
  return {
    code: `const chunks={${chunks.join()}};function ${name}(){${loader}return require("./entry")}`,
    modules: moduleIdsOf(output),
  };
}

export function writeScript(file: string, code: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, code);
}
