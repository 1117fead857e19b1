import type { Token } from '../codec/tokens';
import type { PageStatus } from './page';
import type { RerunStatus } from './rerun';

export const PROTOCOL_VERSION = 1;

/** The extension's panel, the plain-page panel and those behind a relay can watch one store at the same time. */
export type Viewer = 'extension' | 'page' | `remote-${string}`;

export const FEATURES = [
  'jump',
  'lock',
  'pause',
  'edit',
  'dispatch',
  'skip',
  'reorder',
  'persist',
  'export',
  'import',
  'test',
] as const;

/** The above are also the names in Redux DevTools' `features` option. `branch` is going on from a past state. */
export const ALL_FEATURES = [...FEATURES, 'branch'] as const;

export type Feature = (typeof ALL_FEATURES)[number];

/** One store's counts for its current stay in the past, or its last one. The names are those of release 2.1. */
export interface VisitStatus {
  /** Writes that went to the present, on a page that is not paused. */
  readonly background: number;
  /** Writes that changed only the past, or were dropped on the return. */
  readonly echoes: number;
  /** How many of those came since the latest jump. Release 2.1 does not say. */
  readonly sinceJump?: number;
  readonly conflicts: number;
  /** Only release 2.1 sets it, for a store that another store's jump has made the app write to. */
  readonly isBystander: boolean;
  /** The present that the last branch left. */
  readonly left: number | null;
}

export interface RendersStatus {
  /** The first entry made since a debugger attached. */
  readonly since: number;
  /** Whether a React has been heard from. */
  readonly hasReact: boolean;
  readonly problem: string | null;
}

/** What a page records beside its stores, and in the same way: its events, its components' own state, and its screen. */
export const LAYERS = ['events', 'components', 'screen'] as const;

export type Layer = (typeof LAYERS)[number];

/** Whether a store or a layer holds a state that a jump restores. */
export const hasAppState = (layer: Layer | undefined): boolean => layer === undefined || layer === 'components';

export interface StoreStatus {
  /** Set if it is no store of the app's. */
  readonly layer?: Layer;
  readonly name: string;
  /** `factsOfKind` tells what follows from it. */
  readonly kind: string;
  /** The address of the store's frame, when that is not the top one. */
  readonly frame: string | null;
  /** The entry that opened the log, at connection or when it was last cleared. */
  readonly start: number;
  /** The newest entry when this was sent. An older bridge does not say. */
  readonly last?: number;
  /** The oldest entry that the page still lists, and the limit that dropped the one before. An older bridge does not say. */
  readonly oldest?: number;
  readonly droppedBy?: 'maxEntries' | 'maxBytes';
  /** The page's size budget in bytes, if it holds for this store. */
  readonly budget?: number;
  /** The entry whose state the app shows; null when it is live. */
  readonly cursor: number | null;
  readonly locked: boolean;
  readonly blocked: number;
  readonly paused: boolean;
  readonly trace: boolean;
  readonly persist: boolean;
  /** A state sanitizer stands between the app's state and the one that is shown. */
  readonly sanitized: boolean;
  /** The actions left out of the state that the app previews. */
  readonly skipped: readonly number[];
  /** The rest of that preview. An older bridge can only skip. */
  readonly rerun?: RerunStatus;
  /** Why a feature does not work for this store. */
  readonly unsupported: Partial<Record<Feature, string>>;
  readonly notices: readonly string[];
  /** Absent for the bridge of release 2.0, where any write in the past goes on from there. */
  readonly visit?: VisitStatus;
  /** Absent for a bridge whose stores travel one by one. */
  readonly page?: PageStatus;
  /** Absent for a bridge that records neither causes nor renders. */
  readonly renders?: RendersStatus;
}

/** Who serves the Redux DevTools API in a page that has both extensions. */
export type ApiHolder = 'mcrel' | 'redux';

export type PageMessage =
  | { readonly type: 'api'; readonly holder: ApiHolder }
  /** What a frame with no store seems to use. Each library is a `Library`, or one of a later release. */
  | { readonly type: 'found'; readonly hasReact: boolean; readonly libraries: readonly string[] }
  /** A layer's status has a type of its own, so that an older debugger does not take it for a store. */
  | { readonly type: 'status' | 'layer'; readonly store: string; readonly status: StoreStatus }
  | { readonly type: 'bye'; readonly store: string }
  | {
      readonly type: 'chunk';
      readonly store: string;
      readonly feed: string;
      /** Counts from 0 within a feed. */
      readonly index: number;
      /** The oldest entry that the page still lists. */
      readonly oldest: number;
      /** From 0 to 1, while a value is spread over several chunks. */
      readonly progress: number;
      /** It needs no acknowledgement. */
      readonly isLight?: boolean;
      readonly tokens: readonly Token[];
    }
  | { readonly type: 'reply'; readonly store: string; readonly request: string; readonly tokens: readonly Token[] };

export type PanelMessage =
  | { readonly type: 'discover'; readonly viewer?: Viewer }
  | { readonly type: 'prefer'; readonly holder: ApiHolder }
  | { readonly type: 'detach'; readonly viewer: Viewer }
  | {
      readonly type: 'attach';
      readonly store: string;
      readonly viewer: Viewer;
      readonly feed: string;
      /** The first entry that the panel lacks; null asks for a snapshot. */
      readonly next: number | null;
    }
  /** Asks for a chunk at once, rather than at the store's own pace. */
  | { readonly type: 'flush'; readonly store: string }
  | { readonly type: 'ack'; readonly store: string; readonly feed: string; readonly index: number }
  | {
      readonly type: 'command';
      readonly store: string;
      readonly request: string;
      /** An encoded `Command`. A large one takes several messages. */
      readonly tokens: readonly Token[];
    };

export function serialize(message: PageMessage | PanelMessage): string {
  return JSON.stringify({ version: PROTOCOL_VERSION, ...message });
}

export function randomId(): string {
  const random = (): number => Math.floor(Math.random() * 2 ** 32);
  const parts = typeof crypto === 'undefined' ? [random(), random()] : crypto.getRandomValues(new Uint32Array(2));
  return Array.from(parts, (part) => part.toString(36)).join('');
}
