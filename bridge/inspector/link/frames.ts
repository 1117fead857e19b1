import type { WatchedStore } from './watched-store';

/** The same for the stores and layers of one document, and for those of one file. */
export const frameKeyOf = ({ key }: WatchedStore): string => key.slice(0, key.lastIndexOf('/') + 1);
