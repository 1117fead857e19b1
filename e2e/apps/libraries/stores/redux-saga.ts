import { useSyncExternalStore } from 'react';
import { applyMiddleware, compose, legacy_createStore as createStore } from 'redux';
import { persistReducer, persistStore } from 'redux-persist';
import storage from 'redux-persist/es/storage';
import createSagaMiddleware, { type SagaIterator } from 'redux-saga';
import { call, put, takeEvery } from 'redux-saga/effects';
import { fetchMessage, type Notebook } from '../notebook';
import { notesReducer, plainActions } from '../reducer';

function* checkMail(): SagaIterator {
  const text: unknown = yield call(fetchMessage);
  yield put({ type: 'receive', text });
}

export async function create(): Promise<Notebook> {
  const sagas = createSagaMiddleware();
  const { __REDUX_DEVTOOLS_EXTENSION_COMPOSE__: composeEnhancers = compose } = window as {
    __REDUX_DEVTOOLS_EXTENSION_COMPOSE__?: typeof compose;
  };
  const reducer = persistReducer({ key: 'notes', storage, blacklist: ['rows'] }, notesReducer);
  const store = createStore(reducer, composeEnhancers(applyMiddleware(sagas)));
  sagas.run(function* () {
    yield takeEvery('ask', checkMail);
  });
  await new Promise<void>((resolve) => persistStore(store, null, resolve));
  return {
    ...plainActions((action) => store.dispatch(action)),
    useNotes: () =>
      useSyncExternalStore(
        (onChange) => store.subscribe(onChange),
        () => store.getState(),
      ),
    checkMail: () => store.dispatch({ type: 'ask' }),
  };
}
