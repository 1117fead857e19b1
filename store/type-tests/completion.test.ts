import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript-5.4';
import { API } from 'typescript/sync';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

// These tests read the built declarations: run `npm run build -- lib` first.
const PROJECT = join(import.meta.dirname, 'tsconfig.json');
const FILE = join(import.meta.dirname, 'fixtures/completions.ts');

interface Service {
  complete(position: number): readonly { name: string }[] | undefined;
  close(): void;
}

function startOldest(): Service {
  const { config } = ts.readConfigFile(PROJECT, (file) => ts.sys.readFile(file));
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, import.meta.dirname);
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [FILE],
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file) ?? ''),
    getScriptVersion: () => '0',
  });
  return {
    complete: (position) => service.getCompletionsAtPosition(FILE, position, {})?.entries,
    close: () => service.dispose(),
  };
}

function startCurrent(): Service {
  const api = new API();
  const { languageService } = api.createSnapshot({ openProjects: [PROJECT] }).getConfiguredProject(PROJECT)!;
  return {
    complete: (position) => languageService.getCompletionsAtPosition(FILE, position)?.entries,
    close: () => api.close(),
  };
}

const cursors = [...readFileSync(FILE, 'utf8').matchAll(/^( *(.*?))\/\*\| (.+?) \*\//gm)].map((match) => ({
  code: match[2]!,
  position: match.index + match[1]!.length,
  names: match[3]!.split(' '),
}));

describe.each([
  ['TypeScript 5.4', startOldest],
  ['current TypeScript', startCurrent],
])('%s', { timeout: 60_000 }, (_, start) => {
  let service: Service;
  beforeAll(() => {
    service = start();
  }, 60_000);
  afterAll(() => service.close());

  it.each(cursors)('completes $code', ({ position, names }) => {
    // The current service appends a question mark to an optional key.
    const offered = service.complete(position)?.map(({ name }) => name.replace(/\?$/, ''));
    expect(offered?.sort()).toEqual(names);
  });
});
