import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LIBRARY_DIR, libraryEntries, nodeEntries } from './entries.ts';

const RELATIVE_IMPORT = /(?<=(?:from |import |import\()['"])\.\.?(?:\/[^'"]*)?(?=['"])/g;

/** Node's resolution needs a file extension, which the source leaves out and the compiler does not add. */
function withExtensions(file: string, text: string, extension: string): string {
  return text.replace(RELATIVE_IMPORT, (specifier) => {
    const isFile = existsSync(join(dirname(file), `${specifier}.d.ts`));
    return specifier + (isFile ? '' : '/index') + extension;
  });
}

/** Writes a `.d.ts` and a `.d.cts` for each module that the entries reach. */
export function emitDeclarations(): void {
  const config = 'dist/tsconfig.lib.json';
  writeFileSync(
    config,
    JSON.stringify({
      extends: '../tsconfig.json',
      compilerOptions: { noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: '..', outDir: 'lib' },
      files: [...libraryEntries, ...nodeEntries].map(({ source }) => `../${source}`),
      include: [],
    }),
  );
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', config], { stdio: 'inherit' });

  for (const name of readdirSync(LIBRARY_DIR, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.d.ts')) continue;
    const file = join(LIBRARY_DIR, name);
    const text = readFileSync(file, 'utf8');
    writeFileSync(file, withExtensions(file, text, '.js'));
    writeFileSync(file.replace(/\.ts$/, '.cts'), withExtensions(file, text, '.cjs'));
  }
}
