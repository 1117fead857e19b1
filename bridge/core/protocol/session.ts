// Writes session files. docs/session-format.md describes them.
import { Decoder } from '../codec/decoder';
import { Encoder, UserData } from '../codec/encoder';
import { SentTexts } from '../codec/ids';
import type { Redaction } from '../codec/redaction';
import type { Token } from '../codec/tokens';
import { CHUNK_CHARACTERS } from '../limits';
import { KnownSecrets } from '../masking/known-secrets';
import { listOf, type Fields } from '../masking/mask-notes';
import { Masker, type MaskOptions } from '../masking/masker';
import type { Describe } from '../values/meaning';

export const FORMAT_NAME = 'mcrel-session';
/** Version 1 holds one store, and is still written for one. Version 2 holds a whole page. */
export const FORMAT_VERSION = 2;

/** What a file of the whole page says of itself. */
export interface ReportHeader {
  readonly note?: string | undefined;
  /** The app's own. */
  readonly version?: string | undefined;
  /** The keys whose values were masked as it was saved. */
  readonly masked?: readonly string[];
}

/** The state of the layer of events. */
export interface Surroundings {
  readonly origin: string;
  /** Where the page was before the layer's first entry. */
  readonly address: string;
  readonly browser: string;
  readonly viewport: { readonly width: number; readonly height: number };
  readonly locale: string;
  readonly timeZone: string;
  /** The local storage as the page loaded. Only `mcrel/recorder` keeps it. */
  readonly storage?: Readonly<Record<string, string>>;
}

/** One store's or layer's part of a file. */
export interface History {
  readonly header: object;
  /** The tokens of its records, in slices. `null` ends a record. */
  readonly slices: () => Iterable<readonly Token[] | null>;
  /** Secrets that only its states give away. */
  readonly typed?: readonly string[];
}

export interface Masking extends MaskOptions {
  readonly alsoCensor?: (text: string) => string;
}

/** Long work, which yields after each slice so that its caller can rest. */
export type Sliced<Result> = Generator<void, Result>;

const MAX_PASSES = 4;

export function* slicesOf(
  records: Iterable<object>,
  redaction?: Redaction,
  describe?: Describe,
): Generator<Token[] | null> {
  for (const record of records) {
    const encoder = new Encoder(record, redaction, describe);
    do yield encoder.take(CHUNK_CHARACTERS);
    while (!encoder.isDone);
    yield null;
  }
}

/** Marks again where the user's data begins in a record that has been decoded. */
function markUserData(record: Fields, stacks: SentTexts): Fields {
  const asKey = (key: unknown): unknown => (Object(key) === key ? new UserData(key, 'key') : key);
  const markPath = (path: unknown[]): unknown[] =>
    path.map((step) => (Array.isArray(step) ? step.map(asKey) : asKey(step)));
  if ('state' in record) record.state = new UserData(record.state);
  for (const entry of listOf(record.entries)) {
    for (const change of listOf(entry.changes)) {
      // A Set's member is its own key, and must stay the same object.
      const isMember = (change.path as unknown[]).flat().at(-1) === change.value;
      change.path = markPath(change.path as unknown[]);
      if ('value' in change) change.value = new UserData(change.value, isMember ? 'key' : 'state');
    }
    if (entry.replaced) entry.replaced = (entry.replaced as unknown[][]).map(markPath);
    if ('action' in entry) entry.action = new UserData(entry.action, 'action');
    if (typeof entry.stack === 'string') entry.stack = stacks.share(entry.stack);
  }
  return record;
}

function* maskSlices(slices: Iterable<readonly Token[] | null>, masker: Masker): Generator<readonly Token[] | null> {
  const [decoder, stacks] = [new Decoder(), new SentTexts()];
  /** A later record names a key or a function of an earlier one by its id, which holds only while that is kept. */
  const kept: unknown[] = [];
  for (const tokens of slices) {
    yield [];
    for (const record of tokens ? (decoder.write(tokens) as Fields[]) : []) {
      kept.push(record);
      masker.sieve(record);
      yield* slicesOf([markUserData(record, stacks)]);
    }
  }
}

function* writeHistory({ header, slices }: History, masker: Masker | undefined): Sliced<string> {
  const fields = JSON.stringify(header, (key, value: unknown) =>
    masker && typeof value === 'string' && (key === 'name' || key === 'frame') ? masker.censor(value) : value,
  );
  let json = `${fields.slice(0, -1)},"records":[`;
  let separator = '\n[';
  for (const tokens of masker ? maskSlices(slices(), masker) : slices()) {
    if (!tokens) [json, separator] = [`${json}]`, ',\n['];
    else if (tokens.length > 0) [json, separator] = [json + separator + JSON.stringify(tokens).slice(1, -1), ','];
    yield;
  }
  return `${json}\n]}`;
}

export interface Written {
  /** The JSON of each history. */
  readonly texts: readonly string[];
  readonly masker: Masker | undefined;
}

/** A secret may stand in one history before another gives it away, so masking goes over them until none is new. */
export function* writeHistories(histories: readonly History[], masking: Masking | undefined): Sliced<Written> {
  const secrets = new KnownSecrets();
  secrets.addTyped(histories.flatMap(({ typed }) => typed ?? []));
  for (let pass = 1; ; pass++) {
    const masker = masking && new Masker(secrets, masking, masking.alsoCensor);
    const texts: string[] = [];
    for (const history of histories) texts.push(yield* writeHistory(history, masker));
    if (!masker?.isStale || pass === MAX_PASSES) return { texts, masker };
  }
}

export function pageJson({ texts, masker }: Written, given?: ReportHeader): string[] {
  const report = masker
    ? {
        note: given?.note && masker.censor(given.note),
        version: given?.version,
        masked: [...new Set([...masker.found, ...(given?.masked ?? [])])].sort(),
      }
    : given;
  const header = JSON.stringify({ format: FORMAT_NAME, version: FORMAT_VERSION, report });
  return [
    `${header.slice(0, -1)},"stores":[\n`,
    ...texts.flatMap((text, index) => [index ? ',\n' : '', text]),
    '\n]}\n',
  ];
}

export function finish<Result>(work: Sliced<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
