import type { EntryLink, PageEvent } from '../../core/log/page-events';
import { labelOfEvent } from '../../core/log/event-label';
import { withCleanTexts } from '../../core/log/page-events';
import type { ScreenBatch } from '../../core/log/notes';
import type { ScreenLog, ScreenRecording } from '../../core/protocol/screen';
import type { History } from '../../core/protocol/session';
import { cut } from '../../core/cut';
import { LIMITS } from '../../core/limits';
import { setOwnTimeout } from '../../core/runtime';
import { weigh } from '../../core/values/weigh';
import { pageEvents } from '../page/events';
import { describeSurroundings, readLocalStorage } from '../page/facts';
import { censor } from '../page/screen/masking';
import { startScreen } from '../page/screen/screen-recorder';
import type { EventLog } from '../recording/events/event-recorder';
import { layerHistory, Queue } from './queue';

const EVENTS_NAME = 'Page';
/** The screen's events are masked and packed this often. */
const FLUSH_MS = 250;

/** The page's steps, navigations, requests and errors. */
export class EventTrack extends Queue<{ event: PageEvent }> {
  private readonly storage = readLocalStorage();
  private address = '';

  override dropOldest(): ReturnType<Queue<{ event: PageEvent }>['dropOldest']> {
    const item = super.dropOldest();
    if (item.event.type === 'navigation') this.address = item.event.address;
    return item;
  }

  record(event: PageEvent, stack: string | undefined): EntryLink {
    const item = this.add(undefined, stack ? { stack } : undefined, { event }, weigh(event) + weigh(stack));
    const cause = pageEvents().current();
    if (cause) item.notes.push({ ...cause, first: item.seq, last: item.seq });
    return { store: EVENTS_NAME, seq: item.seq, time: item.time };
  }

  readonly amend: EventLog['amend'] = ({ seq }, event) => {
    const item = this.find(seq);
    if (!item) return;
    this.charge(item, weigh(event) - weigh(item.event));
    item.event = event;
  };

  take(): History[] {
    // Even after a long quiet, a report says where it is from.
    if (!this.oldest) this.record({ type: 'navigation', way: 'replace', address: this.address }, undefined);
    const items = this.kept.map((item) => {
      // A text is cut, and a secret must be hidden before that.
      const event = withCleanTexts(item.event, (text, most) => cut(censor(text), most));
      const notes = [...item.notes, { kind: 'page', first: item.seq, last: item.seq, event } as const];
      return { ...item, notes, label: cut(labelOfEvent(event), LIMITS.label) };
    });
    const facts = { ...describeSurroundings(), address: this.address, storage: this.storage };
    return layerHistory('events', EVENTS_NAME, facts, items);
  }
}

/** The page's screen. It always starts with a snapshot. */
export class ScreenTrack extends Queue<{ batch: ScreenBatch }> {
  private readonly files: Record<string, string> = {};
  private readonly recording: ScreenRecording;
  private snapshots: number[] = [];
  private isFlushDue = false;

  constructor(windowMs: number, onEntry: () => void) {
    super();
    const isFresh = (): boolean => Date.now() - (this.snapshots.at(-1) ?? 0) < windowMs;
    const log: ScreenLog = {
      hold: undefined,
      // So that older ones can go.
      get hasSnapshot() {
        return isFresh();
      },
      add: (batch) => {
        this.add(undefined, undefined, { batch }, weigh(batch));
        if (batch.isSnapshot) this.snapshots.push(batch.from);
        onEntry();
      },
      addFile: (address, data) => void (this.files[address] = data),
      wake: () => this.flushSoon(),
      notify() {},
    };
    this.recording = startScreen(log);
  }

  /** Where a recording can start that reaches back to `time`. */
  startBefore(time: number): number {
    const snapshot = this.snapshots.findLast((at) => at <= time);
    // The page's first snapshot follows its load, which is worth keeping with it.
    if (snapshot !== undefined && this.oldest!.seq === 0 && snapshot === this.snapshots[0]) return -Infinity;
    return snapshot ?? time;
  }

  override dropOldest(): ReturnType<Queue<{ batch: ScreenBatch }>['dropOldest']> {
    const item = super.dropOldest();
    if (item.batch.isSnapshot) this.snapshots.shift();
    return item;
  }

  flush(): void {
    this.isFlushDue = false;
    this.recording.flush();
  }

  take(): History[] {
    const items = this.kept.map((item) => ({
      ...item,
      notes: [{ kind: 'screen', first: item.seq, last: item.seq, ...item.batch } as const],
    }));
    return layerHistory('screen', 'Screen', { ...this.files }, items);
  }

  stop(): void {
    this.recording.stop();
  }

  private flushSoon(): void {
    if (!this.isFlushDue) setOwnTimeout(() => this.flush(), FLUSH_MS);
    this.isFlushDue = true;
  }
}
