import { readFileSync } from 'node:fs';

// Libraries look for the Redux DevTools API on `window`. Yet a `window` in Node would make every other library take
// it for a browser. So only a statement that names the API gets one, and to all other code it stays undefined.

const API_NAME = '__REDUX_DEVTOOLS_EXTENSION';
const STATEMENT_LENGTH = 160;

const verdicts = new Map<string, boolean>();

function findCaller(callee: () => unknown): NodeJS.CallSite | undefined {
  // oxlint-disable-next-line typescript/unbound-method -- it is only put back
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Object.assign(Error, { prepareStackTrace: (_: Error, sites: unknown) => sites, stackTraceLimit: 1 });
    const holder: { stack?: NodeJS.CallSite[] } = {};
    Error.captureStackTrace(holder, callee);
    return holder.stack?.[0];
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

function namesApi(file: string, position: number): boolean {
  try {
    const text = readFileSync(file.startsWith('file:') ? new URL(file) : file, 'utf8');
    const [statement = ''] = text.slice(position, position + STATEMENT_LENGTH).split(/[;{]|\n\s*\n/, 1);
    return statement.includes(API_NAME);
  } catch {
    return false;
  }
}

export function showApiToLibraries(): void {
  if ('window' in globalThis) return;
  function get(): unknown {
    const site = findCaller(get);
    const file = site?.getFileName();
    if (!site || !file) return undefined;
    const place = `${site.getPosition()} ${file}`;
    if (!verdicts.has(place)) verdicts.set(place, namesApi(file, site.getPosition()));
    return verdicts.get(place) ? globalThis : undefined;
  }
  Object.defineProperty(globalThis, 'window', {
    configurable: true,
    get,
    set(value: unknown) {
      Object.defineProperty(globalThis, 'window', { value, writable: true, configurable: true });
    },
  });
}
