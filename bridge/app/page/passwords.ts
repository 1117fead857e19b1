// What the user has typed into password fields, so that it can be kept out of whatever is recorded.
import { HIDDEN, holdsSecret } from '../../core/values/secret-names';
import { shared } from '../../core/shared';

/** The last value of each of the latest fields, which outlasts the form: a request may be made after it has gone. */
const SHARED = /* @__PURE__ */ Symbol.for('mcrel.passwords.1');
const MAX_KEPT = 20;
const SECRET_FIELD =
  '[type=password], [autocomplete*=password], [autocomplete*=one-time-code], [autocomplete*=cc-number], [autocomplete*=cc-csc]';

/** The app's mark for an element whose contents are never recorded. */
export const MASKED = '[data-mcrel-mask]';

interface Known {
  /** Once a password field, always one: a button that shows the password changes its type. */
  readonly fields: WeakMap<Element, { value: string }>;
  latest: { value: string }[];
  /** The latest tokens that a request or a reply has named as such. */
  credentials: string[];
}

const known = (): Known => shared<Known>(SHARED, () => ({ fields: new WeakMap(), latest: [], credentials: [] }));

/** A field for a card's number or a one-time code counts too, and so does one that is named like a credential. */
export function isPasswordField(element: Element): boolean {
  if (!element.matches('input:not([type=checkbox], [type=radio], [type=submit], [type=button])')) return false;
  return (
    known().fields.has(element) ||
    element.matches(SECRET_FIELD) ||
    element.closest(MASKED) !== null ||
    holdsSecret(element.getAttribute('name'))
  );
}

/** Call for each input event, before the app hears of it. */
export function notePassword(field: HTMLInputElement): void {
  const all = known();
  const earlier = all.fields.get(field);
  // A form that is emptied as it is sent has yet to make its request.
  if (earlier && field.value === '') return;
  const slot = { value: field.value };
  const isEdit = earlier && (slot.value.startsWith(earlier.value) || earlier.value.startsWith(slot.value));
  all.fields.set(field, slot);
  all.latest = [...all.latest.filter((other) => !isEdit || other !== earlier), slot].slice(-MAX_KEPT);
}

/** For values that came with no event, as from a password manager. */
export function notePasswordsIn(root: ParentNode): void {
  for (const field of root.querySelectorAll<HTMLInputElement>('input[type=password]')) notePassword(field);
}

export function noteCredential(value: string): void {
  const all = known();
  if (!all.credentials.includes(value)) all.credentials = [...all.credentials, value].slice(-MAX_KEPT);
}

/** With the credentials, longest first. */
export const typedPasswords = (): string[] =>
  [...known().latest.map(({ value }) => value), ...known().credentials]
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);

export const hasPasswords = (): boolean =>
  known().credentials.length > 0 || known().latest.some(({ value }) => value !== '');

export const passwordsIn = (text: string): string[] =>
  typedPasswords().filter((value) => (value.length < 4 ? text === value : text.includes(value)));

export const isPassword = (text: string): boolean => text !== '' && known().latest.some(({ value }) => value === text);

/** A debounced copy of a field holds what had been typed a moment ago. */
export const startsPassword = (text: string): boolean =>
  text.length >= 3 && known().latest.some(({ value }) => value.startsWith(text));

/** Also as JSON and an address write them. A very short one would match by chance, so it must be the whole text. */
export function maskPasswords(text: string): string {
  if (isPassword(text)) return HIDDEN;
  for (const value of typedPasswords()) {
    if (value.length > text.length) continue;
    const forms = [value, JSON.stringify(value).slice(1, -1), new URLSearchParams({ '': value }).toString().slice(1)];
    if (!/\p{Surrogate}/u.test(value)) forms.push(encodeURIComponent(value));
    if (value.length >= 4) for (const form of forms) text = text.replaceAll(form, HIDDEN);
    else if (value) text = text.replaceAll(`"${forms[1]}"`, `"${HIDDEN}"`);
  }
  return text;
}
