import { readFileSync } from 'node:fs';

// Libraries look for the Redux DevTools API on `window`. Yet a `window` in Node would make every other library take
// it for a browser. So only a statement that names the API gets one, and to all other code it stays undefined.

const API_NAME = '__REDUX_DEVTOOLS_EXTENSION';
const STATEMENT_LENGTH = 160;

/** Code may have no semicolons. A line goes on only where an operator joins it to the next. */
const STATEMENT_END = /[;{]|(?<![&|?:(=,.]\s*)\n(?!\s*[&|?:.])/;
/** The block that such a statement guards may use the `window` that it found. */
const BLOCK_LENGTH = 300;

type Verdict = 'names the API' | 'uses' | 'other';

const verdicts = new Map<string, Verdict>();
let guard: { readonly file: string; readonly position: number } | undefined;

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

function classify(file: string, position: number): Verdict {
  try {
    const text = readFileSync(file.startsWith('file:') ? new URL(file) : file, 'utf8');
    const [statement = ''] = text.slice(position, position + STATEMENT_LENGTH).split(STATEMENT_END, 1);
    return statement.includes(API_NAME)
      ? 'names the API'
      : /\btypeof\b/.test(statement) || !/^window[.[]|[^\w.]window[.[]/.test(statement)
        ? 'other'
        : 'uses';
  } catch {
    return 'other';
  }
}

export function showApiToLibraries(): void {
  if ('window' in globalThis) return;
  function get(): unknown {
    const site = findCaller(get);
    const file = site?.getFileName();
    if (!site || !file) return undefined;
    const position = site.getPosition();
    const place = `${position} ${file}`;
    if (!verdicts.has(place)) verdicts.set(place, classify(file, position));
    const verdict = verdicts.get(place);
    if (verdict === 'names the API') guard = { file, position };
    const isGuarded = guard?.file === file && position >= guard.position && position < guard.position + BLOCK_LENGTH;
    return verdict !== 'other' && isGuarded ? globalThis : undefined;
  }
  Object.defineProperty(globalThis, 'window', {
    configurable: true,
    get,
    set(value: unknown) {
      Object.defineProperty(globalThis, 'window', { value, writable: true, configurable: true });
    },
  });
}
