import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { compile, COMPILERS, type Diagnostic } from '../../e2e/setup/compilers';
import { writeLargeProject } from '../../e2e/bench/large-state';

// These tests read the built declarations: run `npm run build -- lib` first.
const PROJECT = join(import.meta.dirname, 'tsconfig.json');
const ERROR_FILES = ['errors.ts', 'strict-errors.ts'].map((name) => join(import.meta.dirname, 'fixtures', name));
const COMPLETIONS = join(import.meta.dirname, 'fixtures/completions.ts');
const TIMEOUT = 120_000;

function markedErrors(file: string, exactOptional: boolean) {
  return readFileSync(file, 'utf8')
    .split('\n')
    .flatMap((text, index) =>
      [...text.matchAll(/\/\*([!+-]) (.+?) \*\/ /g)]
        .filter(([, kind]) => kind !== (exactOptional ? '-' : '+'))
        .map((match) => ({
          file,
          line: index + 1,
          column: match.index + match[0].length + 1,
          message: expect.stringContaining(match[2]!),
        })),
    );
}

describe.each(COMPILERS)('$name', (compiler) => {
  describe.each([false, true])('exactOptionalPropertyTypes: %s', (exactOptional) => {
    let diagnostics: Diagnostic[];
    beforeAll(async () => {
      diagnostics = await compile(compiler, PROJECT, ['--exactOptionalPropertyTypes', String(exactOptional)]);
    }, TIMEOUT);

    it('accepts and rejects what the cases say', () => {
      // The completion fixture is unfinished code.
      expect(diagnostics.filter(({ file }) => !ERROR_FILES.includes(file) && file !== COMPLETIONS)).toEqual([]);
    });

    it.each(ERROR_FILES)('reports each error once, on the offending key, with its reason: %#', (fixture) => {
      expect(diagnostics.filter(({ file }) => file === fixture)).toEqual(markedErrors(fixture, exactOptional));
    });
  });

  it('compiles 500 updates of a state with 2,000 fields', { timeout: TIMEOUT }, async () => {
    expect(await compile(compiler, writeLargeProject('mcrel'))).toEqual([]);
  });
});
