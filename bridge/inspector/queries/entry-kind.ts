import type { Entry } from '../../core/log/entry';
import { batchedTypes, endpointOf } from '../text/action-text';
import { entryLabel } from '../text/entry-text';

/** A quoted text, a Map's key, a UUID, a random id of letters and digits, or a number. */
const PARTICULAR =
  /"[^"]*"?|“[^”]*”|(?<=\s)'[^']*'|(?<=\[)[^\]\s]*["\d{][^\]]*(?=\])|\b[\da-f]{8}-[\da-f-]{27}\b|(?<![\w-])(?=[\w-]{8})(?=[\w-]*\d[a-z]+\d)[\w-]+|\d+(?:[.,:]\d+)*/gi;

const MAX_KNOWN = 10_000;
const known = new Map<string, string>();

export function withoutParticulars(label: string): string {
  let kind = known.get(label);
  if (kind === undefined) {
    if (known.size === MAX_KNOWN) known.clear();
    known.set(label, (kind = label.replace(PARTICULAR, '*').toLowerCase()));
  }
  return kind;
}

/** What entries of one kind share: their label, with a `*` for each id, number and quoted text. */
export function entryKind(entry: Entry): string {
  const { label, details } = entry;
  if (!label) return withoutParticulars(entryLabel(entry));
  const subject =
    details?.action === undefined ? '' : (endpointOf(details.action) ?? batchedTypes(details.action).join(', '));
  return withoutParticulars(subject ? `${label} ${subject}` : label);
}

/** The filter term that hides the entries of this one's kind. */
export function hidingTerm(entry: Entry): string {
  return `-like:"${entryKind(entry)}"`;
}
