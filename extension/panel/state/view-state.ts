import type { ReactNode } from 'react';
import type { Bookmark } from '../../../bridge/inspector/queries/bookmark';
import { NO_FOLDS, type Folds } from '../../../bridge/inspector/queries/folded-rows';
import { Store, type PatchPath } from '../../../store/vanilla';
import { loadPreferences, savePreferences, type Preferences } from './preferences';

export interface EntryRef {
  /** The store's key. */
  key: string;
  seq: number;
}

export interface Watch {
  /** By name, so that a watch outlasts a reload. */
  storeName: string;
  place: Bookmark;
  /** Whether the debugger pauses when the value changes. */
  breaks: boolean;
}

/** After a reload its key is gone, and the store of that name takes its place. */
export interface PickedStore {
  key: string;
  name: string;
  wasLive: boolean;
  wasIdle: boolean;
}

/** The whole page of an imported file. */
export interface PickedFile {
  file: string;
}

export const ENTRY_TABS = ['Diff', 'Cause', 'Renders', 'Requests', 'Screen'] as const;

export interface ViewState {
  picked: PickedStore | PickedFile | 'all';
  /** The entry that the user is inspecting; null follows the app. */
  selected: EntryRef | null;
  /** The selected action was just skipped or moved, so the diff and the tree show the result. */
  showsRerun: boolean;
  /** The other end of a selected range. */
  anchor: EntryRef | null;
  /** Whether the timeline keeps the inspected entry in view as new ones come. */
  isFollowing: boolean;
  filter: string;
  folds: Folds;
  /** The key of what the State pane shows; null follows the inspected row. */
  stateOf: string | null;
  tab: (typeof ENTRY_TABS)[number];
  screen: {
    showsBefore: boolean;
    /** Whether it has a pane of its own. By default a file's has. */
    isBeside: boolean | null;
    /** Whether it is laid over the page, and the travel bar moves only the selection. */
    isInPage: boolean;
    /** The key of the recording that may load what it lacks. */
    networkFor: string | null;
  };
  /** The value whose history stands in for the diff. */
  traced: { key: string; place: Bookmark } | null;
  /** A value that the tree should scroll to. */
  revealed: PatchPath | null;
  /** Goes up when work in the background has something new to show. */
  redraws: number;
  /** How many the user has added. */
  sourceMaps: number;
  watches: readonly Watch[];
  toast: { text: string; isError: boolean } | null;
  /** Draws the open dialog or menu. */
  overlay: (() => ReactNode) | null;
  preferences: Preferences;
}

export function createViewStore(): Store<ViewState> {
  const view = new Store<ViewState>({
    picked: 'all',
    selected: null,
    showsRerun: false,
    anchor: null,
    isFollowing: true,
    filter: '',
    folds: NO_FOLDS,
    stateOf: null,
    tab: 'Diff',
    screen: { showsBefore: false, isBeside: null, isInPage: false, networkFor: null },
    traced: null,
    revealed: null,
    redraws: 0,
    sourceMaps: 0,
    watches: [],
    toast: null,
    overlay: null,
    preferences: loadPreferences(),
  });
  view.subscribePatches(({ state, previous }) => {
    if (state.preferences !== previous.preferences) savePreferences(state.preferences);
  });
  return view;
}
