const KEY = 'mcrel:preferences';

const PREFERENCES = {
  version: 1,
  hiddenKinds: ['steps', 'navigations', 'requests', 'messages', 'errors', 'console', 'components'],
};

/** Saves the preference for the stores' entries alone, housekeeping included. It holds from the panel's next load. */
export const SAVE_STORE_ROWS: string = `localStorage.setItem('${KEY}', '${JSON.stringify(PREFERENCES)}')`;

/**
 * For every frame of a browser: a panel that has saved no preferences finds those. They are not written, since a panel
 * beside its app shares the storage that tests look at.
 */
export const ASSUME_STORE_ROWS: string = `if (/^\\/(viewer|extension\\/panel)\\//.test(location.pathname) || location.hash.includes('token=')) {
  const { getItem } = Storage.prototype;
  Storage.prototype.getItem = function (key) {
    return getItem.call(this, key) ?? (key === '${KEY}' ? '${JSON.stringify(PREFERENCES)}' : null);
  };
}`;
