/** A shorter text is part of too many others to be looked for inside them. */
export const MENTION_LENGTH = 4;

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };
/** JSON inside JSON inside an address. */
const MAX_DECODINGS = 3;

const NONE: readonly number[] = [];

const startOf = (text: string, at: number): number =>
  (text.charCodeAt(at) << 21) ^
  (text.charCodeAt(at + 1) << 14) ^
  (text.charCodeAt(at + 2) << 7) ^
  text.charCodeAt(at + 3);

function decodePercents(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

const decodeEscapes = (text: string): string =>
  text.replace(/\\(u[\da-f]{4}|[^])/gi, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  );

/** What `text` may stand for, as a string in JSON, an address or a form's data. */
export function decodingsOf(text: string): string[] {
  if (!/[\\%+]/.test(text)) return [];
  const decoded = [decodeEscapes(text), decodePercents(text), decodePercents(text.replaceAll('+', ' '))];
  return [...new Set(decoded)].filter((other) => other !== text);
}

/** Finds any number of texts inside another, also where that escapes them, in a time that follows its length. */
export class Mentions {
  private readonly texts = new Set<string>();
  /** The lengths of the texts, longest first, by their first characters. */
  private readonly lengths = new Map<number, number[]>();

  add(text: string): void {
    if (text.length < MENTION_LENGTH) return;
    this.texts.add(text);
    const lengths = this.lengths.get(startOf(text, 0)) ?? [];
    if (!lengths.includes(text.length))
      this.lengths.set(
        startOf(text, 0),
        [...lengths, text.length].sort((a, b) => b - a),
      );
  }

  /** Each one that `text` holds. */
  findIn(text: string, depth: number = 0): string[] {
    if (this.texts.size === 0) return [];
    const found = this.rangesIn(text, true).map(([start, end]) => text.slice(start, end));
    return depth === MAX_DECODINGS
      ? found
      : found.concat(...decodingsOf(text).map((other) => this.findIn(other, depth + 1)));
  }

  /** A text that held one in an escaped form is given back with its escapes undone. */
  replaceIn(text: string, mark: string): string {
    const hide = (whole: string): string => {
      let [result, done] = ['', 0];
      // Those that overlap are hidden together, so that no end of one is left.
      for (const [start, end] of this.rangesIn(whole, false)) {
        if (start >= done) result += whole.slice(done, start) + mark;
        done = Math.max(done, end);
      }
      return result + whole.slice(done);
    };
    const found = this.findIn(text);
    if (found.length === 0) return text;
    // The first reading in which all of them stand plainly. A text that has none is hidden whole.
    for (let readings = [text], depth = 0; depth <= MAX_DECODINGS; readings = readings.flatMap(decodingsOf), depth++) {
      for (const reading of readings) {
        if (!found.every((each) => reading.includes(each))) continue;
        const result = hide(reading);
        if (result.split(mark).every((part) => this.findIn(part).length === 0)) return result;
      }
    }
    return mark;
  }

  private rangesIn(text: string, withShorter: boolean): [start: number, end: number][] {
    const ranges: [number, number][] = [];
    for (let at = 0; at + MENTION_LENGTH <= text.length; at++) {
      for (const length of this.lengths.get(startOf(text, at)) ?? NONE) {
        if (at + length > text.length || !this.texts.has(text.slice(at, at + length))) continue;
        ranges.push([at, at + length]);
        if (!withShorter) break;
      }
    }
    return ranges;
  }
}
