import type { ReportHeader } from '../../core/protocol/session';
import type { WatchedStore } from '../../inspector/link/watched-store';

/** Where the histories come from: a file, or the apps behind a relay. */
export interface Source {
  /** False for a Redux DevTools export that holds only actions. */
  readonly hasStates: boolean;
  /** What only a file has. */
  readonly report?: ReportHeader | undefined;
  readonly screens?: readonly WatchedStore[];
  /** Resolves once they are known. Their histories may still be on the way. `withLayers` asks for the whole page. */
  listStores(withLayers?: boolean): Promise<readonly WatchedStore[]>;
  /** Resolves once the store's mirror has every entry that was made before this call. */
  catchUp(store: WatchedStore): Promise<void>;
  close(): void;
}

export const isAddress = (source: string): boolean => /^(ws|http)s?:\/\//i.test(source);
