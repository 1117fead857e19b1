import { foreignSource, type Reporter } from '../adapters/foreign';
import { openConnection } from '../link/registry';
import { actionFilter, connectionOptions, switchedOff, type ReduxOptions } from './options';

type Reducer = (state: unknown, action: unknown) => unknown;

interface ReduxStore {
  getState(): unknown;
  dispatch(action: unknown): unknown;
  replaceReducer(reducer: Reducer): void;
}

type CreateStore = (reducer: Reducer, ...rest: unknown[]) => ReduxStore;

export type Enhancer = (createStore: CreateStore) => CreateStore;

/** `outermost` gives the finished store, so that the panel's actions pass through the middleware. */
export function createEnhancer(options: ReduxOptions = {}, outermost?: () => ReduxStore | undefined): Enhancer {
  return (createStore) =>
    (firstReducer, ...rest) => {
      const isFiltered = actionFilter(options);
      let reducer = firstReducer;
      let reporter: Reporter | undefined;
      let restoring: { readonly action: unknown; readonly state: unknown } | undefined;

      // Reporting from the reducer keeps the order right when a subscriber dispatches.
      const observedReducer: Reducer = (state, action) => {
        if (restoring && action === restoring.action) return restoring.state;
        const next = reducer(state, action);
        reporter?.report({ state: next, action, filtered: isFiltered(next, action) });
        return next;
      };
      const store = createStore(observedReducer, ...rest);
      const dispatch = (action: unknown): unknown => (reporter?.admit() === false ? action : store.dispatch(action));

      const source = foreignSource({
        kind: 'redux',
        unsupported: switchedOff(options),
        redux: {
          dispatch: (action) => void (outermost?.() ?? { dispatch }).dispatch(action),
          reduce: (state, action) => reducer(state, action),
        },
        getState: () => store.getState(),
        restore(state) {
          restoring = { action: { type: '@@mcrel/RESTORE' }, state };
          try {
            store.dispatch(restoring.action);
          } finally {
            restoring = undefined;
          }
          return undefined;
        },
        observe(observer) {
          reporter = observer;
          return () => (reporter = undefined);
        },
      });
      openConnection(source, connectionOptions(options));

      return {
        ...store,
        dispatch,
        replaceReducer(next) {
          reducer = next;
          // Redux checks the argument, so one that is no function goes to it as it is.
          store.replaceReducer(typeof next === 'function' ? observedReducer : next);
        },
      };
    };
}

function composeWith(options: ReduxOptions, enhancers: readonly Enhancer[]): Enhancer {
  return (createStore) =>
    (...args) => {
      let store: ReduxStore | undefined;
      const innermost = createEnhancer(options, () => store)(createStore);
      store = enhancers.reduceRight((create, enhancer) => enhancer(create), innermost)(...args);
      return store;
    };
}

/** Takes nothing, or enhancers, or options and then enhancers. */
export function compose(...args: [ReduxOptions] | Enhancer[]): Enhancer | ((...enhancers: Enhancer[]) => Enhancer) {
  const [first] = args;
  if (args.length === 1 && typeof first === 'object')
    return (...enhancers: Enhancer[]) => composeWith(first ?? {}, enhancers);
  return composeWith({}, args as Enhancer[]);
}
