import type { PatchPath } from '../../../store/vanilla';
import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import type { EntryLink } from '../../core/log/notes';
import { childAt } from '../../core/values/children';
import { startsWith } from '../../core/values/path';
import type { NoteIndex } from '../link/note-index';
import { isData, Overlaps } from './overlaps';

/** An entry whose reply overwrote what the reply to a later request had written. */
export interface LateReply {
  readonly seq: number;
  /** The entry of the later request. */
  readonly overwritten: number;
  readonly path: PatchPath;
  /** How much earlier this entry's request started, in milliseconds. */
  readonly lead: number;
  /** An older bridge linked one of the two to its request by timing. */
  readonly isGuess: boolean;
}

interface History {
  readonly log: Log | undefined;
  readonly notes: NoteIndex;
  readonly layers?: () => readonly History[];
}

/** The entries that one reply made, one after the other. */
interface Reply {
  /** When its request started, which also tells one request from another. */
  readonly start: number;
  readonly isGuess: boolean;
  readonly link: EntryLink | undefined;
  readonly entries: Entry[];
  places?: readonly PatchPath[];
}

/** A timer of up to about a frame only defers a write. After a longer one, the app has chosen the moment. */
const MAX_WAIT_MS = 20;
const MAX_IN_REPLY = 100;
const MAX_LOOK_BACK = 50;
const MAX_PLACES = 20;
const MAX_JUDGED = 3;

function requestOf(notes: NoteIndex, seq: number): Omit<Reply, 'entries'> | undefined {
  const [parent, reply] = [notes.at('parent', seq), notes.at('reply', seq)];
  const exact = reply && !reply.isGuess && (reply.waited ?? 0) <= MAX_WAIT_MS ? reply : undefined;
  if (parent?.way === 'request' && parent.parent)
    return { start: parent.parent.time, isGuess: false, link: exact?.link };
  // What is derived from a late reply's data is no second late reply.
  if (parent?.way === 'effect' || parent?.way === 'subscriber') return undefined;
  return exact && { start: exact.start, isGuess: !exact.link, link: exact.link };
}

function repliesOf(log: Log, notes: NoteIndex): Reply[] {
  const spans = [...notes.all('reply'), ...notes.all('parent').filter(({ way }) => way === 'request')];
  const seqs = new Set<number>();
  for (const { first, last } of spans)
    for (let seq = first; seq <= last && seq < first + MAX_IN_REPLY; seq++) seqs.add(seq);
  const replies: Reply[] = [];
  for (const seq of [...seqs].sort((a, b) => a - b)) {
    const [entry, request, latest] = [log.at(seq), requestOf(notes, seq), replies.at(-1)];
    if (!entry || !request || entry.details?.origin === 'filtered') continue;
    if (latest?.start === request.start && latest.entries.at(-1)!.seq === seq - 1) latest.entries.push(entry);
    else replies.push({ ...request, entries: [entry] });
  }
  return replies;
}

/** Where entries changed data, a list counting as one place. It spares most pairs of replies a look at their states. */
function placesOf(entries: readonly Entry[]): PatchPath[] {
  const places: PatchPath[] = [];
  for (const { op, path, value, previous } of entries.flatMap(({ changes }) => changes.slice(0, 10 * MAX_PLACES))) {
    const depth = path.findIndex((segment) => typeof segment === 'object');
    if (op === 'replace' && depth < 0 && !isData(value) && !isData(previous)) continue;
    const place = depth < 0 ? path : path.slice(0, depth);
    if (!places.some((known) => startsWith(place, known)) && places.push(place) === MAX_PLACES) break;
  }
  return places;
}

const areRelated = (a: PatchPath, b: PatchPath): boolean => startsWith(a, b) || startsWith(b, a);

function meet(a: Reply, b: Reply): boolean {
  const [ours, theirs] = [a, b].map((reply) => (reply.places ??= placesOf(reply.entries)));
  return ours!.some((place) => theirs!.some((other) => areRelated(place, other)));
}

function bodyOf({ link }: Reply, layers: readonly History[]): string | undefined {
  const layer = link && layers.find(({ log }) => log?.at(link.seq)?.time === link.time);
  const event = layer?.notes.at('page', link!.seq)?.event;
  return event?.type === 'request' ? event.responseBody?.text : undefined;
}

function parseBody(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? 'null');
  } catch {
    return undefined;
  }
}

function judge(log: Log, newer: Reply, older: Reply, body: string | undefined): LateReply | undefined {
  const around = ({ entries }: Reply): [unknown, unknown] => log.statesAt(entries[0]!.seq - 1, entries.at(-1)!.seq);
  const brought = [parseBody(body), ...older.entries.map(({ details }) => childAt(details?.action, 'payload'))];
  const path = new Overlaps(log.itemKeys, brought).find([...around(newer), ...around(older)]);
  if (!path) return undefined;
  const writerIn = ({ entries }: Reply): number =>
    (entries.find((entry) => placesOf([entry]).some((place) => areRelated(place, path))) ?? entries[0]!).seq;
  const isGuess = older.isGuess || newer.isGuess;
  return { seq: writerIn(older), overwritten: writerIn(newer), path, lead: newer.start - older.start, isGuess };
}

interface Found {
  readonly log: Log;
  readonly version: number;
  /** Set if a verdict lacked a body, which a layer may yet bring. */
  readonly layersVersion: number | undefined;
  /** By all that each was worked out from. */
  readonly verdicts: ReadonlyMap<string, LateReply | undefined>;
  readonly all: ReadonlyMap<number, LateReply>;
}

const found = new WeakMap<NoteIndex, Found>();

const nameOf = ({ entries, start }: Reply): string => `${entries[0]!.seq}+${entries.length}@${start}`;

/** By entry, in their order. */
export function lateReplies(history: History): ReadonlyMap<number, LateReply> {
  const { log, notes } = history;
  if (!log) return new Map();
  const layers = history.layers?.() ?? [];
  const version = notes.version;
  const layersVersion = layers.reduce((sum, layer) => sum + layer.notes.version, 0);
  const known = found.get(notes)?.log === log ? found.get(notes) : undefined;
  if (known?.version === version && (known.layersVersion ?? layersVersion) === layersVersion) return known.all;

  const replies = repliesOf(log, notes);
  const [verdicts, all] = [new Map<string, LateReply | undefined>(), new Map<number, LateReply>()];
  /** A stream goes on writing, and its later parts are not late. */
  const answered = new Set<number>();
  let lacksBody = false;
  replies.forEach((older, index) => {
    if (answered.size === answered.add(older.start).size) return;
    for (let at = index - 1, judged = 0; at >= Math.max(0, index - MAX_LOOK_BACK) && judged < MAX_JUDGED; at--) {
      const newer = replies[at]!;
      if (newer.entries[0]!.time < older.start) return;
      if (newer.start <= older.start || !meet(older, newer)) continue;
      judged++;
      const body = bodyOf(older, layers);
      lacksBody ||= older.link !== undefined && body === undefined;
      const key = `${nameOf(newer)} ${nameOf(older)} ${body?.length}`;
      const late = known?.verdicts.has(key) ? known.verdicts.get(key) : judge(log, newer, older, body);
      verdicts.set(key, late);
      if (late) return void all.set(late.seq, late);
    }
  });
  found.set(notes, { log, version, layersVersion: lacksBody ? layersVersion : undefined, verdicts, all });
  return all;
}
