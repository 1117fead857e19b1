import type { Entry } from '../../core/log/entry';
import { ABSENT, valueAt } from '../../core/values/children';
import { entryLabel } from './entry-text';
import { preview } from './preview';

/** The steps that RTK Query puts in the types of all its actions. */
const AFTER_ENDPOINT = / [^\s/]+\/execute(?:Query|Mutation)\/(?=\w+$)/;
const INNER_SLICE = /\/(?:internalSubscriptions\/(?=subscriptionsUpdated$)|config\/(?=middlewareRegistered$))/;
/** The labels of a TanStack Query cache. A mutation with no key has only a number, which counts up from the clock. */
const QUERY = /^(\[.*\]) (\w+)$/;
const MUTATION = /^mutation \d*?(\d{1,3}) (\w+)$/;

function queryKeyText(json: string): string {
  try {
    return (JSON.parse(json) as unknown[])
      .map((part) => (typeof part === 'string' ? part : preview(part, 60)))
      .join(' ');
  } catch {
    return json;
  }
}

/** An entry's label for a narrow row, without what a library repeats in all of its labels. */
export function shortLabel(entry: Entry): string {
  const label = entryLabel(entry);
  const query = QUERY.exec(label);
  if (query) return `${queryKeyText(query[1]!)} ${query[2]}`.trim();
  const mutation = MUTATION.exec(label);
  if (!mutation) return label.replace(AFTER_ENDPOINT, ' ').replace(INNER_SLICE, '/');
  const variables = valueAt(entry.details?.action, ['meta', 'arg']);
  const subject =
    variables === ABSENT || variables === undefined ? ` #${mutation[1]}` : `(${preview(variables, 40, 1)})`;
  return `mutation${subject} ${mutation[2]}`;
}
