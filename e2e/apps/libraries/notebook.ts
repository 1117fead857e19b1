import type { ReactNode } from 'react';
import messageUrl from './message.json?url';

export interface Row {
  readonly id: number;
  readonly title: string;
}

/** The state that every library's version of the app has. */
export interface Notes {
  page: string;
  notes: string[];
  /** Counted by an effect, each time that the page changes. */
  views: number;
  ticks: number;
  loading: boolean;
  inbox: string[];
  rows: Row[];
}

/** One library's version of the app's store. */
export interface Notebook {
  readonly useNotes: () => { readonly [K in keyof Notes]: Readonly<Notes[K]> };
  readonly open: (page: string) => void;
  readonly addNote: (text: string) => void;
  readonly countView: () => void;
  readonly tick: () => void;
  /** Sets `loading`, asks the server, and adds its reply to the inbox. */
  readonly checkMail: () => void;
  /** Where the app has a way to. */
  readonly disconnect?: () => void;
  readonly Root?: (props: { children: ReactNode }) => ReactNode;
}

export function firstNotes(): Notes {
  const rows = Array.from({ length: 3_000 }, (_, id) => ({ id, title: `Row ${id}` }));
  return { page: 'home', notes: [], views: 0, ticks: 0, loading: false, inbox: [], rows };
}

export async function fetchMessage(): Promise<string> {
  const response = await fetch(messageUrl);
  return ((await response.json()) as { text: string }).text;
}
