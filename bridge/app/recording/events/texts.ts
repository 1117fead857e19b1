// Turns what the app sends, receives and logs into bounded text, and runs none of its code for that.
import { decodingsOf } from '../../../core/codec/mentions';
import { MAX_BODY, MAX_TEXT, type Body } from '../../../core/log/page-events';
import { entriesOf } from '../../../core/values/children';
import { classNameOf, hasFields, isContainer, kindOf } from '../../../core/values/kind';
import { HIDDEN, hideNamedSecrets } from '../../../core/values/secret-names';
import { maskPasswords, noteCredential } from '../../page/passwords';

/** Kept past the limit until the text has been masked, so that no secret is cut in two. */
const MARGIN = 8_000;
const MAX_DEPTH = 50;

/** As JSON, until `most` characters are reached. */
function writeValue(root: unknown, most: number): string {
  let text = '';
  function write(value: unknown, depth: number): void {
    const kind = kindOf(value);
    const isList = kind === 'array' || kind === 'set';
    if (typeof value === 'string') text += JSON.stringify(value.slice(0, most));
    else if (kind === 'primitive') text += String(value);
    else if (kind === 'error') text += describeError(value);
    else if (kind === 'placeholder') text += '(getter)';
    else if (kind === 'date') text += JSON.stringify(value);
    else if (depth > MAX_DEPTH || !(isList || hasFields(kind))) text += `[${classNameOf(value as object)}]`;
    else {
      let separator = '';
      text += isList ? '[' : '{';
      for (const [key, child] of entriesOf(value as object, kind)) {
        if (text.length > most) return;
        text += isList ? separator : `${separator}${JSON.stringify(String(key))}:`;
        write(child, depth + 1);
        separator = ',';
      }
      if (text.length <= most) text += isList ? ']' : '}';
    }
  }
  write(root, 0);
  return text;
}

/** Credentials that go by a plain name, or come as a list. Each keeps its first group. */
const MORE_SECRETS = [
  /([?&#](?:key|code|sig|auth|\w*-?signature)=)[^\s&"]{8,}/gi,
  /(\bBasic )(?=[A-Za-z]*[\d+/=]|[A-Za-z]+[a-z][A-Z])[A-Za-z\d+/]{8,}={0,2}(?=["\s]|$)/g,
  /("\w*(?:token|secret|password|credential)s?": ?\[")[^\]]*(?="\])/gi,
];

/** The text that names a secret may have escaped it. */
const learn = (secret: string): void => [secret, ...decodingsOf(secret)].forEach(noteCredential);

/**
 * Hides what was typed into a password field, and what the text itself calls a secret. The result is a copy, since
 * a slice would keep the whole of a long text alive.
 */
export function maskCredentials(text: string): string {
  const masked = maskPasswords(hideNamedSecrets(maskPasswords(structuredClone(text)), learn));
  return MORE_SECRETS.reduce((rest, pattern) => rest.replace(pattern, `$1${HIDDEN}`), masked);
}

export function describeBody(body: unknown): Body | undefined {
  if (body === undefined || body === null) return undefined;
  const most = MAX_BODY + MARGIN;
  const { byteLength, size } = body as { byteLength?: number; size?: number };
  if (body instanceof Blob || kindOf(body) === 'binary') return { text: `(${byteLength ?? size} bytes)`, isCut: false };
  const text =
    typeof body === 'string' || body instanceof URLSearchParams
      ? String(body)
      : writeValue(body instanceof FormData ? Object.fromEntries(body) : body, most);
  return { text: maskCredentials(text.slice(0, most)), isCut: text.length > MAX_BODY };
}

/** Without the page's own origin, and without credentials. */
export function describeFullAddress(address: string, origin: string | null): string {
  const url = new URL(address);
  if (!url.host) return url.protocol;
  const rest = url.pathname + url.search + url.hash;
  return maskCredentials(((url.origin === origin ? '' : url.origin) + rest).slice(0, MAX_TEXT + MARGIN));
}

export function describeError(error: unknown): string {
  if (kindOf(error) !== 'error') return typeof error === 'string' ? error : writeValue(error, MAX_TEXT + MARGIN);
  return `${(error as Error).name}: ${(error as Error).message}`;
}

export const hasContents = (value: unknown): boolean => isContainer(kindOf(value)) && kindOf(value) !== 'error';

/** As the console would, with its `%s` and the like. Without `readsObjects`, it looks inside none. */
export function describeOutput([first, ...args]: readonly unknown[], readsObjects: boolean): string {
  const describe = (value: unknown): string => (readsObjects || !hasContents(value) ? describeError(value) : '{…}');
  function fill(code: string): string {
    if (args.length === 0) return code;
    const value = args.shift();
    return code === '%c' ? '' : describe(value);
  }
  const start =
    typeof first === 'string' ? first.slice(0, MAX_TEXT + MARGIN).replace(/%[sdifoOc]/g, fill) : describe(first);
  return maskCredentials([start, ...args.slice(0, 20).map(describe)].join(' ').slice(0, MAX_TEXT + MARGIN));
}
