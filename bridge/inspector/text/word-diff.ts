import { diffWordsWithSpace } from 'diff';

export interface Words {
  readonly text: string;
  readonly isChanged: boolean;
}

const LONG_TEXT = 30;
const MAX_TEXT = 200_000;
const MAX_EDITS = 300;
const CONTEXT = 60;

function shorten(text: string, keepsStart: boolean, keepsEnd: boolean, room: number): string {
  if (text.length <= 2 * room + 3) return text;
  return `${keepsStart ? text.slice(0, room) : ''} … ${keepsEnd ? text.slice(-room) : ''}`;
}

/** Both sides of a change between long strings, word by word. Undefined when that would not help. */
export function diffWords(previous: unknown, value: unknown): [previous: Words[], value: Words[]] | undefined {
  if (typeof previous !== 'string' || typeof value !== 'string') return undefined;
  const longest = Math.max(previous.length, value.length);
  if (longest < LONG_TEXT || longest > MAX_TEXT) return undefined;
  const parts = diffWordsWithSpace(previous, value, { maxEditLength: MAX_EDITS });
  if (!parts) return undefined;
  const side = (other: 'added' | 'removed'): Words[] =>
    parts.flatMap((part, index) => {
      if (part[other]) return [];
      const isChanged = part.added || part.removed;
      const text = isChanged
        ? shorten(part.value, true, true, 10 * CONTEXT)
        : shorten(part.value, index > 0, index < parts.length - 1, CONTEXT);
      return [{ text, isChanged }];
    });
  return [side('added'), side('removed')];
}
