import type { Runtime } from 'webextension-polyfill';

export type Port = Runtime.Port;

declare const chrome: { readonly runtime: Runtime.Static };

/** This script loads into every frame of every page, so it does without the polyfill. Firefox has `chrome` too. */
export const { runtime } = chrome;
