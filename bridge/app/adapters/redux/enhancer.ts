import { typeOfAction } from '../../../core/log/entry';
import { childAt } from '../../../core/values/children';
import { OWN, type Host, type Move, type OwnAdapter, type Report } from '../own-adapter';
import { HeldEvictions } from './held-evictions';
import { ReducerEffects, withoutPersistRecords, type Reducer } from './reducer-effects';
import { identityOf, type ReduxStore } from './store';

type CreateStore = (reducer: Reducer, ...rest: unknown[]) => ReduxStore;

export type Enhancer = (createStore: CreateStore) => CreateStore;

export interface EnhancerOptions {
  readonly isFiltered: (state: unknown, action: unknown) => boolean;
  readonly actionCreators: unknown;
  /** Hears of each store that is made. */
  readonly onAdapter: (adapter: OwnAdapter) => void;
}

/** The finished store, with its middleware, where `compose` built it. */
interface Outermost {
  store: ReduxStore | undefined;
  /** Whether its `getState` is running, as opposed to the one that middleware has. */
  isReading: boolean;
}

const RESTORE = '@@mcrel/RESTORE';

export function enhance({ isFiltered, actionCreators, onAdapter }: EnhancerOptions, outermost?: Outermost): Enhancer {
  return (createStore) =>
    (firstReducer, ...rest) => {
      let reducer = firstReducer;
      let report: Report | undefined;
      let host: Host | undefined;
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
        const present = host?.hiddenPresent(isReplace);
        if (present && evictions.hold(action, present.state)) return state;
        const base = present ? present.state : state;
        effects.noteAction(action);
        let next: unknown;
        try {
          next = reducer(base, action);
        } catch (error) {
          if (!isFiltered(base, action)) host?.recordFailure(error, { action });
          throw error;
        }
        report?.({ state: next, action, filtered: isFiltered(next, action), isOnPresent: present !== undefined });
        if (!present) return next;
        // Code that comes with a new reducer renders at once, and reads its slice.
        const shown = isReplace ? effects.fit(state, next) : state;
        if (shown !== state) report?.({ state: shown, action, filtered: true, fate: 'shown' });
        return shown;
      };
      const inner = createStore(observedReducer, ...rest);
      const dispatch = (action: unknown): unknown =>
        host?.admit({ action }) === false ? action : inner.dispatch(action);

      const dispatchThroughMiddleware = (action: unknown): void =>
        void (outermost?.store ?? { dispatch }).dispatch(action);

      const store: ReduxStore = {
        ...inner,
        dispatch,
        // Where nothing is paused, a thunk or a saga belongs to the present, where its actions are reduced.
        getState() {
          const held = inner.getState();
          const present = outermost?.store && !outermost.isReading ? host?.hiddenPresent() : undefined;
          return present ? present.state : held;
        },
        replaceReducer(next) {
          reducer = next;
          // Redux checks the argument, so one that is no function goes to it as it is.
          inner.replaceReducer(typeof next === 'function' ? observedReducer : next);
        },
      };

      onAdapter({
        [OWN]: true,
        store: identityOf(store),
        kind: 'redux',
        asksFirst: true,
        innerFrames: 1,
        read: () => inner.getState(),
        subscribe(...ends) {
          [report, host] = ends;
          return () => (report = host = undefined);
        },
        restore(state, { isPresent, conclude }: Move) {
          restoring = { state: isPresent ? state : effects.fit(state, inner.getState()) };
          try {
            inner.dispatch({ type: RESTORE });
            // An inner enhancer or middleware may have kept the action from the reducer.
            if (!restoring) conclude(undefined);
          } finally {
            restoring = undefined;
          }
        },
        reducer: {
          dispatch: dispatchThroughMiddleware,
          actionCreators,
          reduce: (state, action) => effects.reduceUnsaved(state, action),
        },
        notifiesLater: (action) => childAt(childAt(action, 'meta'), 'RTK_autoBatch') === true,
        isQueued: (action) => childAt(action, '@@redux-saga/SAGA_ACTION') === true,
        complete: (state) => effects.fit(state, inner.getState()),
        fitKept: (state) => withoutPersistRecords(state, inner.getState()),
        afterTravel: (isNewPresent) => evictions.release(isNewPresent).forEach(dispatchThroughMiddleware),
      });
      return store;
    };
}

/** Puts the bridge inside all of the app's enhancers. */
export function enhanceInside(options: EnhancerOptions, enhancers: readonly Enhancer[]): Enhancer {
  return (createStore) =>
    (...args) => {
      const outermost: Outermost = { store: undefined, isReading: false };
      const innermost = enhance(options, outermost)(createStore);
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
