// What `mcrel/vite`, its script in the page and the panel that it serves agree on.

/** All that the plugin serves is below this path. */
export const DEV_SERVER_PATH = '/__mcrel/';
export const EDITOR_PATH: string = `${DEV_SERVER_PATH}open`;

/** The name of the registered symbol under which the page has a `TakeModule`. */
export const TAKE_MODULE_KEY = 'mcrel.takeModule';

/** What the page's script needs of each library that a module imports. */
export interface LibraryParts {
  readonly zustand?: object;
  readonly jotai?: { readonly atom: (value: unknown) => object; readonly getDefaultStore: () => object };
  readonly valtio?: {
    readonly getVersion: (value: unknown) => number | undefined;
    readonly devtools: (proxy: object, options: { name: string; enabled: boolean }) => unknown;
  };
  readonly pinia?: { readonly getActivePinia: () => object | undefined; readonly fromPinia: (pinia: object) => object };
}

/** A module of the app calls this last, with its top-level variables. */
export type TakeModule = (file: string, variables: Readonly<Record<string, unknown>>, libraries: LibraryParts) => void;
