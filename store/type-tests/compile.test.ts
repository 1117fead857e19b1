import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { compile, COMPILERS, type Diagnostic } from '../../e2e/setup/compilers';
import { writeLargeProject } from '../../e2e/bench/large-state';

// These tests read the built declarations: run `npm run build -- lib` first.
const PROJECT = join(import.meta.dirname, 'tsconfig.json');
const ERRORS = join(import.meta.dirname, 'fixtures/errors.ts');
const COMPLETIONS = join(import.meta.dirname, 'fixtures/completions.ts');
const TIMEOUT = 120_000;

function markedErrors(exactOptional: boolean) {
  return readFileSync(ERRORS, 'utf8')
    .split('\n')
    .flatMap((text, index) =>
      [...text.matchAll(/\/\*([!+-]) (.+?) \*\/ /g)]
        .filter(([, kind]) => kind !== (exactOptional ? '-' : '+'))
        .map((match) => ({
          file: ERRORS,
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
      expect(diagnostics.filter(({ file }) => file !== ERRORS && file !== COMPLETIONS)).toEqual([]);
    });

    it('reports each error once, on the offending key, with its reason', () => {
      expect(diagnostics.filter(({ file }) => file === ERRORS)).toEqual(markedErrors(exactOptional));
    });
  });

  it('compiles 500 updates of a state with 2,000 fields', { timeout: TIMEOUT }, async () => {
    expect(await compile(compiler, writeLargeProject('mcrel'))).toEqual([]);
  });
});
