/** A port's name says who is at its other end: `panel:<tab id>` or `page:<document id>`. */
export const PANEL_PORT = 'panel:';
export const PAGE_PORT = 'page:';

/** A panel's message when its tab shows another page, which may come from a cache and so have no relay. */
export const NAVIGATED = 'navigated';

/** The stub's event, and then the relay's message, that asks for the bridge to be put into the frame. */
export const LOAD_EVENT = 'mcrel:load';

/** Chrome logs why a port closed, as an unchecked error, unless its `onDisconnect` listener reads it. */
export function markErrorAsRead(runtime: { readonly lastError?: unknown }): unknown {
  return runtime.lastError;
}
