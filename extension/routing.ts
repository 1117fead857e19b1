/** A port's name says who is at its other end: `panel:<tab id>` or `page:<document id>`. */
export const PANEL_PORT = 'panel:';
export const PAGE_PORT = 'page:';

/** Chrome logs why a port closed, as an unchecked error, unless its `onDisconnect` listener reads it. */
export function markErrorAsRead(runtime: { readonly lastError?: unknown }): unknown {
  return runtime.lastError;
}
