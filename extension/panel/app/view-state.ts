import type { ReactNode } from 'react';
import { Store } from '../../../store/vanilla';
import { loadPreferences, savePreferences, type Preferences } from './preferences';

export interface ViewState {
  /** The picked store. After a reload its key is gone, and the store of that name takes its place. */
  picked: { key: string; name: string } | null;
  /** The entry that the user is inspecting; null follows the app. */
  selected: { key: string; seq: number } | null;
  /** Whether the timeline keeps the inspected entry in view as new ones come. */
  isFollowing: boolean;
  toast: { text: string; isError: boolean } | null;
  /** Draws the open dialog or menu. */
  overlay: (() => ReactNode) | null;
  preferences: Preferences;
}

export function createViewStore(): Store<ViewState> {
  const view = new Store<ViewState>({
    picked: null,
    selected: null,
    isFollowing: true,
    toast: null,
    overlay: null,
    preferences: loadPreferences(),
  });
  view.subscribePatches(({ state, previous }) => {
    if (state.preferences !== previous.preferences) savePreferences(state.preferences);
  });
  return view;
}
