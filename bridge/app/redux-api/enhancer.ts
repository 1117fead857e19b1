import { typeOfAction } from '../../core/log/entry';
import { diffedSource, type Reporter } from '../adapters/diffed';
import { describeShortfall, NOT_AS_GIVEN } from '../adapters/shortfall';
import { openConnection } from '../link/registry';
import { pageTravel } from '../travel/page-travel';
import { actionFilter, connectionOptions, switchedOff, type ReduxOptions } from './options';
import { HeldEvictions } from '../adapters/redux/held-evictions';
import { ReducerEffects, type Reducer } from '../adapters/redux/reducer-effects';

interface ReduxStore {
  getState: () => unknown;
  dispatch(action: unknown): unknown;
  replaceReducer(reducer: Reducer): void;
}

type CreateStore = (reducer: Reducer, ...rest: unknown[]) => ReduxStore;

export type Enhancer = (createStore: CreateStore) => CreateStore;

/** The finished store, with its middleware, where `compose` built it. */
interface Outermost {
  store: ReduxStore | undefined;
  /** Whether its `getState` is running, as opposed to the one that middleware has. */
  isReading: boolean;
}

const RESTORE = '@@mcrel/RESTORE';

export function createEnhancer(given?: ReduxOptions | null, outermost?: Outermost): Enhancer {
  const options = given ?? {};
  return (createStore) =>
    (firstReducer, ...rest) => {
      const isFiltered = actionFilter(options);
      let reducer = firstReducer;
      let reporter: Reporter | undefined;
      let restoring: { readonly state: unknown } | undefined;
      const effects = new ReducerEffects((state, action) => reducer(state, action));
      const evictions = new HeldEvictions();

      // Reporting from the reducer keeps the order right when a subscriber dispatches.
      const observedReducer: Reducer = (state, action) => {
        if (restoring && typeOfAction(action) === RESTORE) {
          const restored = restoring.state;
          restoring = undefined;
          return restored;
        }
        const isReplace = typeOfAction(action)?.startsWith('@@redux/REPLACE') === true;
        const present = reporter?.hiddenPresent(isReplace);
        if (present && evictions.hold(action, present.state)) return state;
        const base = present ? present.state : state;
        effects.noteAction(action);
        let next: unknown;
        try {
          next = reducer(base, action);
        } catch (error) {
          if (!isFiltered(base, action)) reporter?.recordFailure(error, { action });
          throw error;
        }
        reporter?.report({
          state: next,
          action,
          filtered: isFiltered(next, action),
          isOnPresent: present !== undefined,
        });
        if (!present) return next;
        // Code that comes with a new reducer renders at once, and reads its slice.
        const shown = isReplace ? effects.fit(state, next) : state;
        if (shown !== state)
          pageTravel().whileRestoring('shown', () => reporter?.report({ state: shown, action, filtered: true }));
        return shown;
      };
      const store = createStore(observedReducer, ...rest);
      const dispatch = (action: unknown): unknown =>
        reporter?.admit({ action }) === false ? action : store.dispatch(action);

      const dispatchThroughMiddleware = (action: unknown): void =>
        void (outermost?.store ?? { dispatch }).dispatch(action);

      const source = diffedSource({
        kind: 'redux',
        unsupported: switchedOff(options),
        redux: {
          dispatch: dispatchThroughMiddleware,
          actionCreators: options.actionCreators,
          reduce: (state, action) => effects.reduceUnsaved(state, action),
        },
        getState: () => store.getState(),
        complete: (state) => effects.fit(state, store.getState()),
        afterTravel: (isNewPresent) => evictions.release(isNewPresent).forEach(dispatchThroughMiddleware),
        restore({ state, isPresent, describePath }) {
          restoring = { state: isPresent ? state : effects.fit(state, store.getState()) };
          try {
            store.dispatch({ type: RESTORE });
            // An inner enhancer or middleware may have kept the action from the reducer.
            return restoring && describeShortfall(state, store.getState(), NOT_AS_GIVEN, describePath);
          } finally {
            restoring = undefined;
          }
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
        // Where nothing is paused, a thunk or a saga belongs to the present, where its actions are reduced.
        getState() {
          const held = store.getState();
          const present = outermost?.store && !outermost.isReading ? reporter?.hiddenPresent() : undefined;
          return present ? present.state : held;
        },
        replaceReducer(next) {
          reducer = next;
          // Redux checks the argument, so one that is no function goes to it as it is.
          store.replaceReducer(typeof next === 'function' ? observedReducer : next);
        },
      };
    };
}

function composeWith(options: ReduxOptions | null, enhancers: readonly Enhancer[]): Enhancer {
  return (createStore) =>
    (...args) => {
      const outermost: Outermost = { store: undefined, isReading: false };
      const innermost = createEnhancer(options, outermost)(createStore);
      const store = enhancers.reduceRight((create, enhancer) => enhancer(create), innermost)(...args);
      const read = store.getState.bind(store);
      const getState = (): unknown => {
        outermost.isReading = true;
        try {
          return read();
        } finally {
          outermost.isReading = false;
        }
      };
      // On the same object, since an enhancer may have given it getters, or add to it later.
      Reflect.set(store, 'getState', getState);
      return (outermost.store = store);
    };
}

/** Takes nothing, or enhancers, or options and then enhancers. */
export function compose(
  ...args: [ReduxOptions | null] | Enhancer[]
): Enhancer | ((...enhancers: Enhancer[]) => Enhancer) {
  const [first] = args;
  if (args.length === 1 && typeof first !== 'function')
    return (...enhancers: Enhancer[]) => composeWith(first ?? null, enhancers);
  return composeWith(null, args as Enhancer[]);
}
