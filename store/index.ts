export * from './vanilla';
export { connect, type ConnectedComponent } from './react/connect';
export { Provider, useMcrelSelector, type ProviderProps } from './react/provider';
export { useMcrelState } from './react/use-mcrel-state';
export { useStore } from './react/use-store';
