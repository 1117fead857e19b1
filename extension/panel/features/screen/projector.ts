import { countWhile } from '../../../../bridge/core/count-while';
import { CHUNK_CHARACTERS } from '../../../../bridge/core/limits';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { batchesOf } from '../../../../bridge/inspector/screen/moments';
import type { Batch, FromPlayer, OpenPlayer, PlayerLine, Shot } from '../../../player-messages';

const MESSAGE_CHARACTERS = 20 * CHUNK_CHARACTERS;
const READY_MS = 10_000;
const NO_PLAYER = 'The player did not load. The page may forbid frames from elsewhere.';

/** Keeps one player at the wanted moment. One seek is under way at a time, and a drag skips to where it is now. */
export class Projector {
  private readonly line: PlayerLine;
  private readonly readyTimer: ReturnType<typeof setTimeout>;
  private isBusy = true;
  private wanted: { readonly screen: WatchedStore; readonly shot: Shot } | undefined;
  private sent: { readonly log: unknown; seq: number; files: unknown; readonly addresses: Set<string> } | undefined;
  private lastShot = '';

  constructor(open: OpenPlayer, usesNetwork: boolean, listener: (message: FromPlayer) => void) {
    this.readyTimer = setTimeout(() => listener({ type: 'shown', missing: 0, problem: NO_PLAYER }), READY_MS);
    this.line = open((message) => {
      clearTimeout(this.readyTimer);
      if (message.type === 'ready' || message.type === 'shown') this.isBusy = false;
      listener(message);
      this.send();
    }, usesNetwork);
  }

  show(screen: WatchedStore, shot: Shot): void {
    this.wanted = { screen, shot };
    this.send();
  }

  unpick(): void {
    this.line.post({ type: 'unpick' });
  }

  close(): void {
    clearTimeout(this.readyTimer);
    this.isBusy = true;
    this.line.close();
  }

  private send(): void {
    if (this.isBusy || !this.wanted) return;
    const { screen, shot } = this.wanted;
    const mayDiffer = this.load(screen, Math.max(shot.time, shot.outline?.[1] ?? 0));
    const text = JSON.stringify(shot);
    if (text === this.lastShot && !mayDiffer) return;
    this.lastShot = text;
    this.isBusy = true;
    this.line.post({ type: 'show', ...shot });
  }

  /** Sends what the player lacks. Returns whether any of that shows by `time`. */
  private load(screen: WatchedStore, time: number): boolean {
    const log = screen.log!;
    const isNew = this.sent?.log !== log;
    if (isNew) this.line.post({ type: 'reset' });
    const sent = (this.sent = isNew ? { log, seq: -1, files: undefined, addresses: new Set() } : this.sent!);
    const notes = batchesOf(screen);
    const fresh = notes.slice(countWhile(notes.length, (index) => notes[index]!.first <= sent.seq));
    const files = Object.entries(sent.files === log.head ? {} : (Object(log.head) as object)).filter(
      (file): file is [string, string] => typeof file[1] === 'string' && !sent.addresses.has(file[0]),
    );
    sent.files = log.head;
    for (const file of files) {
      sent.addresses.add(file[0]);
      this.line.post({ type: 'load', oldest: log.first, batches: [], files: [file] });
    }
    let [batches, characters] = [[] as Batch[], 0];
    for (const note of fresh) {
      const { first: seq, from, isSnapshot, pieces } = note;
      const json = pieces.join('') || '[]';
      batches.push({ seq, from, isSnapshot, json });
      sent.seq = seq;
      if ((characters += json.length) < MESSAGE_CHARACTERS && note !== fresh.at(-1)) continue;
      this.line.post({ type: 'load', oldest: log.first, batches, files: [] });
      [batches, characters] = [[], 0];
    }
    return isNew || files.length > 0 || fresh.some(({ from }) => from <= time);
  }
}
