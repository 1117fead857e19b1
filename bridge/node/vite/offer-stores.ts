// Has a module that imports a store library hand its top-level variables to the page's script.
import { TAKE_MODULE_KEY, type LibraryParts } from '../../core/protocol/dev-server';

type Library = keyof LibraryParts;

/** The parts of an ESTree node that are read. */
export interface Statement {
  readonly type: string;
  readonly start: number;
  readonly source?: { readonly value: unknown } | null;
  readonly specifiers?: readonly { readonly imported?: { readonly name?: string } }[];
  readonly declaration?: Statement | null;
  readonly declarations?: readonly { readonly id: { readonly name?: string } }[];
}

export const MENTIONS_LIBRARY: RegExp = /['"](zustand|jotai|valtio|pinia)(\/[\w/]+)?['"]/;

/** By the module that each is imported from. */
const NEEDS: Record<Library, Readonly<Record<string, readonly string[]>>> = {
  zustand: {},
  jotai: { 'jotai/vanilla': ['atom', 'getDefaultStore'] },
  valtio: { 'valtio/vanilla': ['getVersion'], 'valtio/vanilla/utils': ['devtools'] },
  pinia: { pinia: ['getActivePinia'], 'mcrel/adapters/pinia': ['fromPinia'] },
};

export const importsFor = (library: string): string[] => Object.keys(NEEDS[library as Library]);

export const LIBRARIES: readonly string[] = Object.keys(NEEDS);

const DEFAULT_EXPORT = 'export default ';
/** As long as what it replaces, so that the module's source map still holds. */
const DEFAULT_VARIABLE = 'var __mcrel_0= ';

function librariesIn(body: readonly Statement[]): Library[] {
  const found = new Set<Library>();
  let hasOwnDevtools = false;
  for (const { type, source, specifiers = [] } of body) {
    const library = type === 'ImportDeclaration' && MENTIONS_LIBRARY.exec(JSON.stringify(source!.value))?.[1];
    if (library) found.add(library as Library);
    hasOwnDevtools ||= library === 'valtio' && specifiers.some(({ imported }) => imported?.name === 'devtools');
  }
  if (hasOwnDevtools) found.delete('valtio');
  return [...found];
}

/** It only adds to the end. Undefined if the module imports none of the libraries. */
export function offerStores(code: string, body: readonly Statement[], file: string): string | undefined {
  const libraries = librariesIn(body);
  if (libraries.length === 0) return undefined;
  const lines: string[] = [];
  const variables = body
    .flatMap((statement) => (statement.declaration ?? statement).declarations ?? [])
    .flatMap(({ id }) => id.name ?? []);
  const made = body.find(
    ({ type, declaration }) => type === 'ExportDefaultDeclaration' && declaration!.type === 'CallExpression',
  );
  if (made && code.startsWith(DEFAULT_EXPORT, made.start)) {
    code = code.slice(0, made.start) + DEFAULT_VARIABLE + code.slice(made.start + DEFAULT_EXPORT.length);
    lines.push('export { __mcrel_0 as default };');
    variables.push('default: __mcrel_0');
  }
  const parts = libraries.map((library) => {
    const needs = Object.entries(NEEDS[library]);
    for (const [from, names] of needs)
      lines.push(`import { ${names.map((name) => `${name} as __mcrel_${name}`).join(', ')} } from '${from}';`);
    return `${library}: { ${needs.flatMap(([, names]) => names.map((name) => `${name}: __mcrel_${name}`)).join(', ')} }`;
  });
  // A worker has no such script.
  lines.push(
    `globalThis[Symbol.for('${TAKE_MODULE_KEY}')]?.(${JSON.stringify(file)}, { ${variables.join(', ')} }, { ${parts.join(', ')} });`,
  );
  return `${code}\n;${lines.join('\n')}\n`;
}
