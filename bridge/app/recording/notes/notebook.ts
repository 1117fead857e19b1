import type { Redaction } from '../../../core/codec/redaction';
import type { Entry } from '../../../core/log/entry';
import type { EntryLink, Note } from '../../../core/log/notes';
import type { StoreKind } from '../../../core/protocol/kinds';
import type { RendersStatus } from '../../../core/protocol/messages';
import { noteFields } from '../../../core/protocol/records';
import { ABSENT, childAt } from '../../../core/values/children';
import { pageEvents } from '../../page/events';
import { pageExplainer, type ActionFacts } from './explainer';
import { linkTo, noteParent } from './parents';
import { WeakSubject, type Made, type Subject } from './subject';
import { TimeStamps } from './time-stamps';

interface NotebookEvents {
  onNote(note: Note): void;
  onStatus(): void;
}

const MAX_OPEN_REQUESTS = 500;

function closer(subject: WeakSubject, censor: WeakRef<Redaction> | undefined): () => void {
  return () => {
    pageExplainer().setWatched(subject, false);
    if (censor) pageExplainer().censors.delete(censor);
  };
}

/** What is known about one store's entries, in the order in which it was learnt. */
export class Notebook implements Subject {
  name: string;
  readonly kind: StoreKind;
  /** A sanitizer may change what a panel sees of a label. */
  hidesLabels: boolean = false;
  /** How many notes have been dropped from the start. */
  dropped: number = 0;
  notes: Note[] = [];
  /** It holds no reference to the notebook, so it can be called once that has been collected. */
  readonly close: () => void;
  private readonly explainer = pageExplainer();
  private readonly subject: WeakSubject;
  private readonly events: NotebookEvents;
  private readonly redaction: Redaction;
  /** For the notes of an older copy of the bridge. Weak, since a store that was replaced is never closed. */
  private readonly ownCensor: WeakRef<Redaction> | undefined;
  private readonly stamps = new TimeStamps(this);
  private readonly requests = new Map<string, EntryLink>();
  private watchedSince: number | undefined;
  private trimDue = 0;

  constructor(name: string, kind: StoreKind, redaction: Redaction, events: NotebookEvents) {
    this.name = name;
    this.kind = kind;
    this.subject = new WeakSubject(this);
    this.events = events;
    this.redaction = redaction;
    this.ownCensor = redaction.root && new WeakRef(redaction);
    this.close = closer(this.subject, this.ownCensor);
    if (this.ownCensor) this.explainer.censors.add(this.ownCensor);
  }

  private get isWatched(): boolean {
    return this.watchedSince !== undefined;
  }

  get rendersStatus(): RendersStatus {
    return { ...this.explainer.rendersStatus, since: this.watchedSince ?? 0 };
  }

  /** Renders are tracked from entry `since` on, or not at all. */
  watch(since: number | undefined): void {
    this.watchedSince = since === undefined ? since : (this.watchedSince ?? since);
    this.explainer.setWatched(this.subject, this.isWatched);
  }

  highlight(component: string | null): void {
    this.explainer.highlight(component);
  }

  /** For a layer's entry, which is no write that another could answer. */
  noteCause({ seq, details }: Entry): void {
    const cause = details?.origin ? undefined : pageEvents().current();
    if (cause) this.add({ ...cause, first: seq, last: seq });
  }

  /** Call as the entry is made. */
  explain(entry: Entry, facts: Omit<ActionFacts, 'startedAt'>): void {
    if (entry.details?.origin === 'start') return;
    const { seq, time, details } = entry;
    const made = { subject: this.subject, seq, time, stack: details?.stack };
    const startedAt = details?.action === undefined ? undefined : this.findStart(made, details.action);
    this.explainer.add(made, entry, { ...facts, startedAt }, this.isWatched);
    if (this.isWatched) this.stamps.add(entry);
  }

  add(note: Note): void {
    // Also as it is sent. By then a secret may be known, or the store that knew it gone.
    const kept = noteFields(note, (text) => this.censor(text));
    this.notes.push(kept);
    this.events.onNote(kept);
  }

  onStatus(): void {
    this.events.onStatus();
  }

  censor(text: string): string {
    const { censors } = this.explainer;
    for (const censor of censors) {
      const redaction = censor.deref();
      if (redaction) text = redaction.censor(text);
      else censors.delete(censor);
    }
    return this.redaction.censor(text);
  }

  /** Frees the notes about entries before `first`, many at a time. */
  trim(first: number): void {
    if (this.notes.length < this.trimDue) return;
    const stale = this.notes.findIndex(({ last }) => last >= first);
    const count = stale < 0 ? this.notes.length : stale;
    this.notes = this.notes.slice(count);
    this.dropped += count;
    this.trimDue = this.notes.length * 1.25 + 100;
  }

  /** When the request that an action is a later step of began. */
  private findStart(made: Made, action: unknown): number | undefined {
    const meta = childAt(action, 'meta');
    if (meta === ABSENT) return undefined;
    const id = childAt(meta, 'requestId');
    const start = typeof id === 'string' ? this.requests.get(id) : undefined;
    if (start) noteParent(made, 'request', start, false);
    else if (typeof id === 'string' && this.requests.set(id, linkTo(made)).size > MAX_OPEN_REQUESTS)
      this.requests.delete(this.requests.keys().next().value!);
    return start?.time;
  }
}
