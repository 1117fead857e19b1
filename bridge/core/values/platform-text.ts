import { chainFrom, isNative, ownValue } from './prototypes';

/** Reads a property as the platform defines it, and so never through a subclass's getter. */
type Read = (key: string) => unknown;

const MAX_PAIRS = 50;
const CREDENTIAL = /auth|cookie|token|secret|passw|pwd|session|api.?key|csrf|xsrf/i;

/** Whole, since a secret in it can be found only before it is cut. */
const quote = (text: unknown): string => JSON.stringify(String(text));

function describePairs(entries: unknown, value: object): string {
  const pairs = [...(Reflect.apply(entries as () => unknown, value, []) as Iterable<[string, unknown]>)];
  const parts = pairs.slice(0, MAX_PAIRS).map(([name, item]) => {
    // These objects travel with requests, and a session file is made to be shared.
    if (CREDENTIAL.test(name)) return `${name}: (hidden)`;
    return `${name}: ${typeof item === 'string' ? quote(item) : describePlatformObject(item as object)}`;
  });
  return `{${parts.join(', ')}${pairs.length > MAX_PAIRS ? ', …' : ''}}`;
}

const describeBlob = (read: Read): string => `${String(read('size'))} bytes ${String(read('type'))}`.trim();
const listFields = (read: Read, keys: string[]): string =>
  `{${keys.map((key) => `${key}: ${String(read(key))}`).join(', ')}}`;

const DESCRIBERS: Readonly<Record<string, (read: Read, value: object) => string>> = {
  File: (read) => `${quote(read('name'))} ${describeBlob(read)}`,
  Blob: describeBlob,
  FileList: (_, files) => `[${Array.from(files as FileList, describePlatformObject).join(', ')}]`,
  FormData: (read, value) => describePairs(read('entries'), value),
  Headers: (read, value) => describePairs(read('entries'), value),
  Request: (read) => `${String(read('method'))} ${String(read('url'))}`,
  Response: (read) => [read('status'), read('statusText'), read('url')].filter((part) => part !== '').join(' '),
  DOMRectReadOnly: (read) => listFields(read, ['x', 'y', 'width', 'height']),
  DOMPointReadOnly: (read) => listFields(read, ['x', 'y', 'z', 'w']),
  DOMException: (read) => `${String(read('name'))}: ${String(read('message'))}`,
  WebSocket: (read) => String(read('url')),
  Event: (read) => quote(read('type')),
};

/** Those whose description holds all that there is to them. */
const WHOLE = /^DOM(Rect|Point|Exception)/;

/** The name of the built-in class whose prototype this is. */
export function builtInTag(link: object): string | undefined {
  const tag = ownValue(link, Symbol.toStringTag);
  if (typeof tag !== 'string') return undefined;
  // Node writes these classes in JavaScript, so there the global is what marks one as built in.
  const constructor = ownValue(link, 'constructor');
  return isNative(constructor) || (Object.hasOwn(DESCRIBERS, tag) && Reflect.get(globalThis, tag) === constructor)
    ? tag
    : undefined;
}

export interface Describer {
  /** Whether two values with the same description are equal. */
  readonly isWhole: boolean;
  describe(value: object): string;
}

export function platformDescriber(chain: readonly object[]): Describer | undefined {
  const builtIn = chain.filter((link) => builtInTag(link) !== undefined);
  const tags = builtIn.map((link) => builtInTag(link)!);
  const known = tags.find((tag) => Object.hasOwn(DESCRIBERS, tag));
  if (known === undefined) return undefined;
  return {
    isWhole: WHOLE.test(known),
    describe: (value) => `${tags[0]!} ${DESCRIBERS[known]!((key) => Reflect.get(builtIn[0]!, key, value), value)}`,
  };
}

function describePlatformObject(value: object): string {
  return platformDescriber(chainFrom(Object.getPrototypeOf(value) as object))?.describe(value) ?? '(unknown)';
}
