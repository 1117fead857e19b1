import type { Runtime } from 'webextension-polyfill';

export type Port = Runtime.Port;

declare const chrome: { readonly runtime: Runtime.Static };

/** Under an open panel this script loads into every frame, so it does without the polyfill. Firefox has `chrome` too. */
export const { runtime } = chrome;
