import type { Entry } from '../../../core/log/entry';
import { leavesOf } from '../../../core/values/leaves-of';
import { hasPasswords, passwordsIn } from '../../page/passwords';

/** Of one entry. A password reaches a store in a small write. */
const MAX_CHANGES = 100;
const MAX_LEAVES = 2_000;

/** The typed passwords and the credentials that an entry holds anyway, so that whoever saves it can mask them. */
export function typedSecretsIn({ label, changes, details }: Entry, state: () => unknown): string[] {
  if (!hasPasswords()) return [];
  const values = details?.origin === 'start' ? [state()] : changes.slice(0, MAX_CHANGES).map(({ value }) => value);
  const found = new Set<string>();
  let left = MAX_LEAVES;
  for (const leaf of leavesOf([...values, details?.action, label])) {
    if (typeof leaf === 'string') for (const password of passwordsIn(leaf)) found.add(password);
    if (--left === 0) break;
  }
  return [...found];
}
