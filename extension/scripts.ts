// The scripts that the extension runs in pages, by their paths in the build.

export const STUB = 'scripts/stub.js';
export const BRIDGE = 'scripts/bridge.js';
export const RELAY = 'scripts/relay.js';

/** Only pages at these addresses are given the API of Redux DevTools. */
export const LOCAL_ADDRESSES: string[] = ['*://localhost/*', '*://*.localhost/*', '*://127.0.0.1/*', '*://[::1]/*'];
