/** A port's name says who is at its other end: `panel:<tab id>` or `page:<document id>`. */
export const PANEL_PORT = 'panel:';
export const PAGE_PORT = 'page:';

/** From a panel. Without a `source` it goes to every frame of the tab. */
export interface ToPage {
  readonly source?: string;
  readonly json: string;
}

/** To a panel. The background script sets `source`, so a frame cannot pose as another. No `json` means it is gone. */
export interface FromPage {
  readonly source: string;
  readonly json?: string;
}

/** Chrome logs why a port closed, as an unchecked error, unless its `onDisconnect` listener reads it. */
export function markErrorAsRead(runtime: { readonly lastError?: unknown }): unknown {
  return runtime.lastError;
}
