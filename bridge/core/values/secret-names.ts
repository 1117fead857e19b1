const WORDS =
  'pass(?:word|wd|phrase|code)|pwd|secret|token|jwt|(?:api|private|access|secret)[-_ ]?key|authorization|cookie|credential|session[-_]?id|card[-_]?number|cv[vc]';
const SHORT_WORDS = 'pass|pin|ssn|otp';
const NAME = String.raw`(?:(?:${WORDS})\w{0,30}|\b(?:${SHORT_WORDS}))`;

const MENTIONING = new RegExp(`${WORDS}|^(?:${SHORT_WORDS})$`, 'i');
const ENDING = new RegExp(`(?:${WORDS})$|^(?:${SHORT_WORDS})$`, 'i');
const HOLDING = new RegExp(`(?:${WORDS})s?$|^(?:${SHORT_WORDS})$|pass(?:word|wd|phrase)`, 'i');

export const HIDDEN = '(redacted)';

/** Each keeps its first group, and hides the rest. */
const SECRETS_IN_TEXT = [
  // JSON inside a string, which may itself be quoted.
  new RegExp(String.raw`(${NAME}": ?")(?:[^"\\]|\\.)+`, 'gi'),
  new RegExp(String.raw`(${NAME}\\": ?\\")(?:(?!\\").)+`, 'gi'),
  new RegExp(String.raw`((?:${WORDS}|\b(?:${SHORT_WORDS}))\\?": ?)\d+`, 'gi'),
  new RegExp(String.raw`(${NAME}=)[^\s&"\\]+`, 'gi'),
  // A header's line, and the credentials of an address.
  /(\b(?:authorization|cookie|x-api-key): )(?!\(redacted|null|undefined|true|false|")[^\n"\\]+/gi,
  /(\bBearer )[\w.~+/=-]{6,}/g,
  /(:\/\/[^\s:/@]{1,200}:)[^\s/@]{1,500}(?=@)/g,
];

/** A JSON Web Token, and the keys of Stripe, OpenAI, GitHub, Slack and AWS. */
const TOKEN =
  /\b(?:eyJ[\w-]{6,}\.[\w-]{6,}\.[\w-]*|(?:[sr]k_(?:live|test)_|sk-|gh[opsu]_|github_pat_|xox[abp]-)(?=[\w-]*\d)[\w-]{20,}|AKIA[A-Z\d]{16})/g;
const SURE = new RegExp(String.raw`(?:(?:${WORDS})\\?"?[:=] ?\\?"?|Bearer )$`, 'i');

export const mentionsSecret = (text: string): boolean => MENTIONING.test(text);

/** `tokenStatus` mentions a secret, yet its value is a word that the rest of the state may use. */
export const holdsSecret = (key: unknown): boolean => typeof key === 'string' && HOLDING.test(key);

/** `hasToken: true`, `token: null` and `maxTokens: 4096` give nothing away. */
export function isSecret(key: unknown, value: unknown): boolean {
  if (typeof key !== 'string' || value === null || value === undefined || value === '' || typeof value === 'boolean')
    return false;
  // XState counts its actors under this name.
  if (key === 'sessionId' && typeof value === 'string' && /^x:\d+$/.test(value)) return false;
  return (typeof value === 'number' ? ENDING : MENTIONING).test(key);
}

/** Hides what a text itself calls a secret, and what looks like a token. `onSecret` hears those that are surely one. */
export function hideNamedSecrets(text: string, onSecret?: (secret: string) => void): string {
  if (text.length >= 20) text = text.replace(TOKEN, HIDDEN);
  if (!/[=:]|Bearer /.test(text)) return text;
  function hide(whole: string, name: string): string {
    const secret = whole.slice(name.length);
    if (onSecret && secret.length >= 8 && !secret.includes('redacted') && SURE.test(name))
      onSecret(structuredClone(secret));
    return name + HIDDEN;
  }
  return SECRETS_IN_TEXT.reduce((rest, pattern) => rest.replace(pattern, hide), text);
}
