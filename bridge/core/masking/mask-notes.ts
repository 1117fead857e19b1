import { CHUNK_CHARACTERS } from '../limits';
import type { ScreenEvent } from '../screen/events';
import { censoring, Rewriter } from '../screen/rewrite';
import { kindOf } from '../values/kind';
import { hideBody, hideMessage, hideQuery, hideWords } from './all-text';

export type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields => kindOf(value) === 'object';
export const listOf = (value: unknown): Fields[] => (Array.isArray(value) ? value.filter(isFields) : []);

/** The fields of a note that hold the user's text, and how each loses all of it. */
const TEXTS = {
  name: hideWords,
  value: hideWords,
  address: hideQuery,
  message: hideMessage,
  text: hideBody,
  path: String,
};
const READABLE = /^(value|title|alt|placeholder|label|content|aria-(label|description|valuetext))$/;

export function toPieces(json: string): string[] {
  const pieces: string[] = [];
  for (let at = 0; at < json.length; at += CHUNK_CHARACTERS) pieces.push(json.slice(at, at + CHUNK_CHARACTERS));
  return pieces;
}

/** A note must keep its shape, so its secrets give way to text. The notes have not been checked yet. */
export class NoteMasker {
  private readonly censor: (text: string) => string;
  private readonly hidesAllText: boolean;
  private readonly screen: Rewriter;

  constructor(censor: (text: string) => string, hidesAllText: boolean) {
    this.censor = censor;
    this.hidesAllText = hidesAllText;
    const usual = censoring(censor);
    this.screen = new Rewriter({
      css: usual.css,
      text: (text, id) => (hidesAllText ? hideWords(text) : usual.text(text, id)),
      attributes(attributes, tag, id) {
        usual.attributes(attributes, tag, id);
        for (const [name, value] of hidesAllText ? Object.entries(attributes) : [])
          if (
            typeof value === 'string' &&
            (READABLE.test(name) ||
              (name === 'href' && tag === 'a') ||
              (name.startsWith('data-') && /[\s@]/.test(value)))
          )
            attributes[name] = hideWords(value);
      },
    });
  }

  mask(note: Fields): void {
    if (note.kind === 'screen') return this.maskScreen(note);
    const event = isFields(note.event) ? note.event : {};
    for (const part of [
      note,
      event,
      ...listOf(Object.values(event)),
      ...listOf(event.changes),
      ...listOf(note.issues),
    ]) {
      for (const [field, hideAll] of Object.entries(TEXTS)) {
        const text = part[field];
        if (typeof text !== 'string' || (field === 'value' && part.action === 'press')) continue;
        part[field] = this.hidesAllText ? hideAll(this.censor(text)) : this.censor(text);
      }
    }
  }

  private maskScreen(note: Fields): void {
    try {
      const json = (note.pieces as string[]).join('');
      if (json === '') return;
      const events = JSON.parse(json) as ScreenEvent[];
      for (const event of events) this.screen.rewrite(event);
      note.pieces = toPieces(JSON.stringify(events));
    } catch {
      Object.assign(note, { pieces: [], isSnapshot: false, stopped: 'It was damaged, and could not be masked.' });
    }
  }
}
