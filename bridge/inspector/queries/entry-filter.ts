import type { Entry } from '../../core/log/entry';
import { pathText } from '../text/preview';
import type { EntryFilter } from './timeline-rows';

const MAX_PATHS = 1_000;

function searchableText({ label = '', changes, details }: Entry): string {
  const paths = [...changes.slice(0, MAX_PATHS).map(({ path }) => path), ...(details?.replaced ?? [])];
  return `${label}\n${paths.map(pathText).join('\n')}`.toLowerCase();
}

/** Each word or "quoted phrase" must be in the label or a changed path; with a leading minus, it must not. */
export function parseEntryFilter(query: string): EntryFilter | undefined {
  const terms = [...query.toLowerCase().matchAll(/(-?)(?:"([^"]+)"?|([^\s"-]\S*))/g)].map(
    ([, minus, phrase, word]) => ({
      text: phrase ?? word!,
      isWanted: minus === '',
    }),
  );
  if (terms.length === 0) return undefined;
  return (entry) => {
    const searchable = searchableText(entry);
    return terms.every(({ text, isWanted }) => searchable.includes(text) === isWanted);
  };
}
