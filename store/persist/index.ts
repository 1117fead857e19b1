export { PersistError, type PersistErrorKind } from './errors';
export type { Persistence, PersistOptions, PersistStatus, PersistStorage, SavedClass } from './options';
export { persist } from './persist';
