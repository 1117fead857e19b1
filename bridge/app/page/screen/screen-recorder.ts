import { toPieces } from '../../../core/masking/mask-notes';
import { messageOf } from '../../../core/message-of';
import type { ScreenLog, ScreenRecording, StartScreen } from '../../../core/protocol/screen';
import { EVENT, SOURCE, type ScreenEvent } from '../../../core/screen/events';
import { censoring, Rewriter } from '../../../core/screen/rewrite';
import { pageBudget } from '../../recording/history/budget';
import { Files } from './files';
import { Load } from './load';
import { censor, MaskedShadows } from './masking';
import { PageWatch } from './page-watch';
import { mutations } from './rrweb-surroundings';
import { Turns } from './turns';

/** A snapshot is due once the events since the last one are this many times its size. So its cost follows the changes. */
const GROWTH = 3;
const MIN_CHARACTERS_BETWEEN = 500_000;
const MAX_BATCHES_BETWEEN = 2_000;
/** Of the size budget, for one snapshot. With more, the screen would push every other history out. */
const MAX_SHARE = 0.25;

const PAUSED = 'Recording was paused.';
const OVER_BUDGET = 'One picture of this page takes too much of the size budget. Raise maxBytes.';

/** The player has no use for selections, media, or the registering of custom elements. */
const KEPT_SOURCES: ReadonlySet<unknown> = new Set(Object.values(SOURCE));

/** Gathers the page's events into batches, on the page's clock, and decides when to take a snapshot and when to stop. */
class ScreenRecorder implements ScreenRecording {
  private readonly log: ScreenLog;
  private readonly turns = new Turns(() => this.catchUp());
  private readonly files = new Files((address, data) => this.addFile(address, data));
  private readonly watch = new PageWatch((event) => this.hear(event), this.files);
  private load = new Load();
  private shadows = new MaskedShadows();
  private rewriter = this.createRewriter();
  private pending: ScreenEvent[] = [];
  private since = { snapshot: 0, characters: 0, batches: 0 };
  /** Something has gone unrecorded, so only a snapshot can follow. */
  private isStale = true;
  private isStopped = false;

  constructor(log: ScreenLog) {
    this.log = log;
    mutations.guard = (records, read) => this.hearMutations(records, read);
    if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', () => this.catchUp());
    this.catchUp();
  }

  flush(): void {
    this.guard(() => {
      this.addPending();
      const { snapshot, characters, batches } = this.since;
      const most = Math.min(Math.max(GROWTH * snapshot, MIN_CHARACTERS_BETWEEN), (pageBudget().limit * MAX_SHARE) / 2);
      if (this.isOn() && (characters > most || batches > MAX_BATCHES_BETWEEN || !this.log.hasSnapshot))
        this.isStale = true;
    });
    this.catchUp();
    if (this.pending.length > 0) this.guard(() => this.addPending());
  }

  resume(): void {
    this.isStopped = false;
    this.load = new Load();
    this.log.notify(undefined);
    this.catchUp();
  }

  stop(): void {
    this.isStopped = true;
    this.pending = [];
    for (const part of [this.turns, this.files, this.watch]) part.stop();
  }

  /** Whether what happens now is recorded. */
  private isOn(): boolean {
    const { hold } = this.log;
    if (hold && !this.isStale) this.interrupt(hold === 'paused' ? PAUSED : undefined);
    return !this.isStale;
  }

  /** Takes the snapshot that is due, if the page can be recorded. */
  private catchUp(): void {
    if (this.isOn() || this.isStopped || this.log.hold || document.readyState === 'loading') return;
    this.guard(() => {
      const problem = this.load.checkPage();
      if (problem) return this.giveUp(problem);
      this.isStale = false;
      [this.shadows, this.rewriter] = [new MaskedShadows(), this.createRewriter()];
      this.watch.snapshot();
    });
  }

  private hearMutations(records: MutationRecord[], read: () => void): void {
    this.watch.ignoreOurs(records);
    if (!this.isOn()) return this.catchUp();
    const problem = this.load.checkMutations(records);
    if (problem) this.giveUp(problem);
    else this.guard(read);
  }

  private hear(event: ScreenEvent): void {
    if (!this.isOn() || (event.type === EVENT.change && !KEPT_SOURCES.has(event.data.source))) return;
    event.timestamp = this.turns.now();
    if (event.type === EVENT.viewport) event.data.isDark = matchMedia('(prefers-color-scheme: dark)').matches;
    if (this.pending.push(event) === 1) this.log.wake();
  }

  /** Masking comes this late so that a store has had time to put a typed value at a redacted path. */
  private addPending(stopped?: string): void {
    const events = this.pending.splice(0);
    for (const event of events) {
      this.shadows.strip(event);
      this.rewriter.rewrite(event);
    }
    if (events.length > 0) this.addBatch(JSON.stringify(events), events[0]!);
    if (stopped !== undefined) this.add({ from: this.turns.now(), pieces: [], isSnapshot: false, turns: [], stopped });
  }

  private addBatch(json: string, first: ScreenEvent): void {
    const isSnapshot = first.type === EVENT.viewport;
    // A character takes up to two bytes.
    if (2 * json.length > pageBudget().limit * MAX_SHARE) return this.giveUp(OVER_BUDGET);
    if (isSnapshot) this.since = { snapshot: json.length, characters: 0, batches: 0 };
    else this.since.characters += json.length;
    this.since.batches++;
    this.add({ from: first.timestamp, pieces: toPieces(json), isSnapshot, turns: this.turns.take() });
  }

  private add(batch: Parameters<ScreenLog['add']>[0]): void {
    this.turns.unheard(() => this.log.add(batch));
  }

  private addFile(address: string, data: string): void {
    if (censor(address) === address) this.turns.unheard(() => this.log.addFile(address, data));
  }

  private createRewriter(): Rewriter {
    const { text, css, attributes } = censoring(censor);
    return new Rewriter({
      text,
      css: (styles) => (styles.includes('url(') && this.files.noteStyles(styles), css(styles)),
      attributes: (all, tag, id) => {
        const address = (tag === 'use' || tag === 'image') && (all.href ?? all['xlink:href']);
        if (typeof address === 'string') this.files.noteAddress(address);
        attributes(all, tag, id);
      },
    });
  }

  private interrupt(reason: string | undefined): void {
    this.isStale = true;
    this.addPending(reason);
  }

  private giveUp(reason: string): void {
    if (this.isStopped) return;
    this.isStopped = true;
    this.interrupt(reason);
    this.log.notify(reason);
  }

  private guard(work: () => void): void {
    try {
      const problem = this.load.spend(work);
      if (problem) this.giveUp(problem);
    } catch (error) {
      this.giveUp(`The recorder failed: ${messageOf(error)}`);
    }
  }
}

export const startScreen: StartScreen = (log) => new ScreenRecorder(log);
