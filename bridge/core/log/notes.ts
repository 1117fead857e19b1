import type { EntryLink, PageEvent } from './page-events';

/** A note is about the entries from `first` to `last`. It may be made, and sent, long after them. */
interface Span {
  readonly first: number;
  readonly last: number;
}

export type { EntryLink };

/** How code follows from an event or a reply. An older bridge says none of this. */
interface Trail {
  /** The step, the message or the request, in the page's layer of events. */
  readonly link?: EntryLink;
  /** The code ran outside any wrapped callback, soon after the cause. */
  readonly isGuess?: boolean;
  /** How many timers lie in between, and the milliseconds that they were set for. */
  readonly timers?: number;
  readonly waited?: number;
}

export interface EventNote extends Span, Trail {
  readonly kind: 'event';
  /** The same for all entries of one event. */
  readonly id: number;
  readonly type: string;
  /** The accessible name of the event's target, or a socket's address. */
  readonly name: string;
}

/** `dispatch` is from a middleware. `request` leads to the start of the same thunk or query. */
export const PARENT_WAYS = ['subscriber', 'dispatch', 'effect', 'request'] as const;

export interface ParentNote extends Span {
  readonly kind: 'parent';
  readonly way: (typeof PARENT_WAYS)[number];
  /** Null for an effect that follows no entry. */
  readonly parent: EntryLink | null;
  /** The component whose effect it was, where React tells. */
  readonly component?: string;
  readonly isGuess: boolean;
}

/** One with no `link` is from an older bridge, which guessed by timing. */
export interface ReplyNote extends Span, Trail {
  readonly kind: 'reply';
  readonly address: string;
  /** When the request started, in milliseconds since 1970. */
  readonly start: number;
  readonly duration: number;
  /** For such a guess, how many other replies came at about the same time. */
  readonly rivals: number;
}

export const RENDER_REASONS = ['store', 'state', 'context', 'parent', 'mount'] as const;

export type RenderReason = (typeof RENDER_REASONS)[number];

/** The renders of one component, counted by their reason. */
export interface ComponentRenders extends Record<RenderReason, number> {
  name: string;
  /** Without its children. A production build of React measures none. */
  ms: number;
  /** Renders that changed nothing in the DOM. */
  wasted: number;
  /** Those of them for which a selector returned a new but equal value. */
  equal: number;
  /** Set if its parent made it render though it is in `memo`. An older bridge does not say. */
  isMemo?: boolean;
}

export interface RendersNote extends Span {
  readonly kind: 'renders';
  /** The same in each store that shares the commit. */
  readonly id: number;
  /** How many entries, of all stores, share the commit. */
  readonly entries: number;
  readonly isTimed: boolean;
  /** When React committed, if that was in a later task. An older bridge does not say. */
  readonly at?: number;
  /** The commit came in a later task than the entries. */
  readonly isGuess: boolean;
  readonly components: readonly Readonly<ComponentRenders>[];
  /** How many components are left out. */
  readonly more: number;
  /** The error that the render threw, in the page's layer of events. */
  readonly crash?: EntryLink;
}

export interface RuleIssue {
  readonly path: string;
  readonly message: string;
}

export interface RuleNote extends Span {
  readonly kind: 'rule';
  readonly issues: readonly RuleIssue[];
  /** How many issues are left out. */
  readonly more: number;
  /** No earlier state could be checked, so this entry may only have inherited them. */
  readonly isInherited: boolean;
}

/** What an entry of the events layer stands for. A later one takes its place, as when a request ends. */
export interface PageNote extends Span {
  readonly kind: 'page';
  readonly event: PageEvent;
}

/** A run of the screen's events. */
export interface ScreenBatch {
  /** The time of the first. */
  readonly from: number;
  /** Their JSON, in pieces, since the codec truncates one long string. */
  readonly pieces: readonly string[];
  /** They start with the whole page. */
  readonly isSnapshot: boolean;
  /** The start and the end of each turn: a callback that made entries, with its microtasks. Its entries share a screen. */
  readonly turns: readonly number[];
  /** Why nothing is recorded from here to the next snapshot. */
  readonly stopped?: string;
}

/** What an entry of the screen's layer stands for. */
export interface ScreenNote extends Span, ScreenBatch {
  readonly kind: 'screen';
}

/** Texts in an entry that were typed into a password field, or came as a credential. Masking hides them, and drops this. */
export interface TypedNote extends Span {
  readonly kind: 'typed';
  readonly texts: readonly string[];
}

export type Note = TypedNote | ScreenNote | PageNote | EventNote | ParentNote | ReplyNote | RendersNote | RuleNote;

export type NoteOf<Kind extends Note['kind']> = Extract<Note, { kind: Kind }>;

export const MAX_LISTED_COMPONENTS = 50;
export const MAX_LISTED_ISSUES = 10;
export const MAX_TURNS = 1_000;
