import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export interface Compiler {
  readonly name: string;
  readonly script: string;
}

export interface Diagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** The oldest supported compiler and the current one. Both name their command `tsc`, so each is run by its path. */
export const COMPILERS: readonly Compiler[] = ['typescript-5.4', 'typescript'].map((name) => {
  const folder = resolve(import.meta.dirname, '../../node_modules', name);
  const { version } = JSON.parse(readFileSync(resolve(folder, 'package.json'), 'utf8')) as { version: string };
  return { name: `TypeScript ${version}`, script: resolve(folder, 'bin/tsc') };
});

/** A first line, and the indented lines that explain it. */
const DIAGNOSTIC = /^(.+?)\((\d+),(\d+)\): error (.*(?:\r?\n .*)*)/gm;

/** The errors in a project's files. Any other failure of the compiler rejects. */
export function compile(compiler: Compiler, project: string, flags: readonly string[] = []): Promise<Diagnostic[]> {
  return new Promise((done, fail) => {
    execFile(process.execPath, [compiler.script, '-p', project, '--pretty', 'false', ...flags], (error, output) => {
      const diagnostics = [...output.matchAll(DIAGNOSTIC)].map(([, file, line, column, message]) => ({
        file: resolve(file!),
        line: Number(line),
        column: Number(column),
        message: message!,
      }));
      const unparsed = output.replace(DIAGNOSTIC, '').trim();
      if (unparsed || (error && diagnostics.length === 0)) fail(new Error(unparsed || error?.message));
      else done(diagnostics);
    });
  });
}
