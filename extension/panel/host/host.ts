import type { Viewer } from '../../../bridge/core/protocol/messages';
import type { PanelTransport } from '../../../bridge/inspector/link/transport';
import type { CallSite } from '../../../bridge/inspector/queries/call-sites';
import type { OpenPlayer, PlayerLine } from '../../player-messages';

/** What a panel can do where it reaches into the page. */
export interface ScreenHost {
  /** Runs the screen's recorder in the page, for a frame whose bridge has just answered. */
  supplyRecorder(isTopFrame: boolean): void;
  /** Lays a player over the document that `source` names. */
  openOverlay(source: string, ...args: Parameters<OpenPlayer>): PlayerLine;
}

/** What differs between the panel inside DevTools and the panel as a plain page. */
export interface Host {
  readonly viewer: Viewer;
  readonly transport: PanelTransport;
  /** The address that the player's and the recorder's paths are relative to. */
  readonly base: string;
  readonly screen?: ScreenHost | undefined;
  /** Shows a place in the browser's own source view, where it has one. False if that does not know the file. */
  readonly openSource?: ((place: Pick<CallSite, 'url' | 'line' | 'column'>) => Promise<boolean>) | undefined;
  /** Has a dev server open a place in the user's editor. False if that does not know the file. */
  readonly openInEditor?: Host['openSource'];
  /** The address that an app gives to `connectRemote`, where a relay serves the panel. */
  readonly relayAddress?: string | undefined;
  /** A session file to open at once. */
  readonly file?: Promise<File> | undefined;
  /** Makes sure that the page's breakpoints will pause. */
  preparePause(): Promise<void>;
}
