import type { ReactNode } from 'react';
import wordsUrl from './words.json?url';

export interface SearchState {
  query: string;
  results: string[];
  ticks: number;
  /** The number of results that an effect last saw. */
  seen: number;
  /** The query that a subscriber last saw. */
  noted: string;
  settings: { unit: string; limit: number };
}

export const firstState = (): SearchState => ({
  query: '',
  results: [],
  ticks: 0,
  seen: 0,
  noted: '',
  settings: { unit: 'words', limit: 10 },
});

/** The same app on each library. Its search takes whichever reply comes last. */
export interface Model {
  readonly Provider?: (props: { children: ReactNode }) => ReactNode;
  readonly useSelected: <Selected>(select: (state: SearchState) => Selected) => Selected;
  /** Gives a new object for each state. */
  readonly useSettings: () => { unit: string };
  readonly search: (query: string) => void;
  readonly tick: () => void;
  readonly see: (count: number) => void;
  readonly setLimit: (limit: number) => void;
}

export async function findWords(query: string): Promise<string[]> {
  const words = (await (await fetch(`${wordsUrl}?q=${query}`)).json()) as string[];
  return words.filter((word) => word.startsWith(query));
}
