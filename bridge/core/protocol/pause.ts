/**
 * DevTools skips a `debugger` statement in an ignore-listed script, and by default that is all of node_modules.
 * So the panel leaves a pausing function of its own under this key.
 */
export const PAUSE_KEY = 'mcrel.pause';
