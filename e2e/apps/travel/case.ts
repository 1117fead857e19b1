import type { ReactNode } from 'react';
import type { AnyStore } from './stores';

export interface Setting {
  /** What follows the case's name in the address: a library, a router or the like. */
  readonly variant: string;
  /** Where the app's own routes start. */
  readonly base: string;
  /** Makes `window.store`, on the library that the variant names, or else on Mcrel. */
  readonly store: <State extends object>(initial: State) => AnyStore<State>;
}

export type Case = (setting: Setting) => ReactNode;

export const expose = (globals: object): void => void Object.assign(window, globals);

export const getJson = async <Data>(path: string, init?: RequestInit): Promise<Data> =>
  (await fetch(`/api/${path}`, init)).json() as Promise<Data>;
