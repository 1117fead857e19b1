export * from './vanilla';
export { connect, type ConnectedComponent } from './react/connect';
export { createHooks, type Hooks } from './react/create-hooks';
export { Provider, useMcrelSelector, type ProviderProps } from './react/provider';
export { useMcrelState, useStrictState } from './react/use-mcrel-state';
export { useStore } from './react/use-store';
