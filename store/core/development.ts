declare const process: { readonly env: { readonly NODE_ENV?: string } };

function warnAboutSymbols(update: object): void {
  for (const symbol of Object.getOwnPropertySymbols(update)) {
    if (!Object.getOwnPropertyDescriptor(update, symbol)?.enumerable) continue;
    console.warn(`Mcrel: a merge ignores the key ${String(symbol)}. To write it, replace() the object that holds it.`);
  }
}

/** A check that is too slow for production, and that bundlers drop from it. */
export let checkUpdate: ((update: object) => void) | undefined;

try {
  if (process.env.NODE_ENV !== 'production') checkUpdate = warnAboutSymbols;
} catch {
  // Without a bundler there is no `process`.
}
