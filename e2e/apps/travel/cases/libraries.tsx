import { atom, getDefaultStore, useAtomValue } from 'jotai';
import { useAtomDevtools } from 'jotai-devtools/utils';
import type { ReactNode } from 'react';
import { Provider, useSelector } from 'react-redux';
import {
  applyMiddleware,
  combineReducers,
  compose,
  legacy_createStore as createStore,
  type StoreEnhancer,
} from 'redux';
import { Field, reducer as form, reduxForm } from 'redux-form';
import createSagaMiddleware, { eventChannel } from 'redux-saga';
import { put, takeEvery } from 'redux-saga/effects';
import { devtools, persist } from 'zustand/middleware';
import { createStore as createZustand } from 'zustand/vanilla';
import { expose, type Case } from '../case';
import { reduxDevtools } from '../stores';

export const saga: Case = () => {
  const sagas = createSagaMiddleware();
  const reducer = (heard: string[] = [], { text }: { type: string; text?: string }): string[] =>
    text ? [...heard, text] : heard;
  const store = createStore(reducer, compose(applyMiddleware(sagas), reduxDevtools({ name: 'app' })) as StoreEnhancer);
  const messages = eventChannel<string>((emit) => {
    const socket = new WebSocket(`ws://${location.host}/api/socket`);
    socket.onmessage = ({ data }: MessageEvent<string>): void => emit(data);
    return () => socket.close();
  });
  sagas.run(function* listen() {
    yield takeEvery(messages, function* hear(text) {
      yield put({ type: 'hear', text });
    });
  });
  expose({ store });
  return <h1>Saga</h1>;
};

export const jotai: Case = () => {
  const ticks = atom(0);
  const clock = { ticks: 0, timer: 0 };
  function start(): void {
    clock.timer = window.setInterval(() => (clock.ticks++, getDefaultStore().set(ticks, (count) => count + 1)), 5);
  }
  expose({ clock, start });
  function App(): ReactNode {
    useAtomDevtools(ticks, { name: 'app', enabled: true });
    return <h1>{useAtomValue(ticks)}</h1>;
  }
  return <App />;
};

export const forms: Case = () => {
  const isOpen = (state: boolean = false, { type }: { type: string }): boolean => state || type === 'open';
  const store = createStore(combineReducers({ form, isOpen }), reduxDevtools({ name: 'app' }));
  const Form = reduxForm({ form: 'post', initialValues: { title: '' } })(() => (
    <Field name="title" component="input" aria-label="Title" />
  ));
  expose({ store });
  function App(): ReactNode {
    return useSelector((state: { isOpen: boolean }) => state.isOpen) ? <Form /> : <h1>No form</h1>;
  }
  return (
    <Provider store={store}>
      <App />
    </Provider>
  );
};

/** Each tab follows what the others save. */
export const tabs: Case = () => {
  const store = createZustand<{ items: string[] }>()(
    devtools(
      persist(() => ({ items: [] as string[] }), { name: 'items' }),
      { name: 'app', enabled: true },
    ),
  );
  addEventListener('storage', () => void store.persist.rehydrate());
  expose({ store, add: (item: string) => store.setState(({ items }) => ({ items: [...items, item] })) });
  return <h1>Tabs</h1>;
};
