import type { Token } from '../../core/codec/tokens';
import type { History } from '../../core/protocol/session';
import { loadForTab, saveForTab } from '../page/own-storage';

/** The app has the rest of the session storage. */
const MAX_CHARACTERS = 2_000_000;
const VERSION = 1;

/** What one document recorded, masked, as the JSON of its histories. */
export interface EarlierPage {
  readonly endedAt: number;
  readonly texts: readonly string[];
}

const sizeOf = (pages: readonly EarlierPage[]): number =>
  pages.flatMap(({ texts }) => texts).reduce((sum, { length }) => sum + length, 0);

/** Takes them out of the tab's storage, where they lie only from one page to the next. */
export function takeEarlierPages(): EarlierPage[] {
  try {
    const saved = loadForTab('report') as { version: number; pages: EarlierPage[] } | null;
    saveForTab('report', '', undefined);
    const pages = saved?.version === VERSION ? saved.pages : [];
    // One that cannot be read would spoil every report.
    pages.forEach(historiesOf);
    return pages;
  } catch {
    return [];
  }
}

/** What does not fit goes: earlier pages first, and then the largest history but the events, which come first. */
export function keepForNextPage(all: readonly EarlierPage[]): void {
  const pages = [...all];
  while (pages.length > 1 && sizeOf(pages) > MAX_CHARACTERS) pages.shift();
  for (let texts = pages[0]!.texts; texts.length > 0;) {
    try {
      if (sizeOf(pages) <= MAX_CHARACTERS) return saveForTab('report', '', { version: VERSION, pages });
    } catch {
      // The storage is full, or blocked.
    }
    if (pages.length > 1) pages.splice(0, pages.length - 1);
    else {
      const largest = texts.slice(1).toSorted((a, b) => b.length - a.length)[0] ?? texts[0];
      pages[0] = { ...pages[0]!, texts: texts.filter((text) => text !== largest) };
    }
    texts = pages[0]!.texts;
  }
}

export function historiesOf({ texts }: EarlierPage): History[] {
  return texts.map((text) => {
    const { records, ...header } = JSON.parse(text) as { records: Token[][] };
    const slices = records.flatMap((tokens) => [tokens, null]);
    return { header, slices: () => slices };
  });
}
