/** What a page can be found to use, that the app must connect itself. `external-store` is a store of no known library. */
export type Library = 'pinia' | 'mobx' | 'xstate' | 'apollo' | 'swr' | 'jotai' | 'angular' | 'external-store';
