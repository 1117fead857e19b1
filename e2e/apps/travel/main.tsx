// Small apps that a jump could harm, at /travel/<case>/<variant>/. They need the server of e2e/setup/backend.ts.
import { installReduxApi } from 'mcrel/redux';
import { createRoot } from 'react-dom/client';
import { expose, type Case, type Setting } from './case';
import { debug } from './debugger';
import { createStore, LIBRARIES } from './stores';

installReduxApi();

const [base = '', name = '', variant = ''] = /^.*\/travel\/([^/]+)\/([^/]+)/.exec(location.pathname)!;
const files = import.meta.glob<Record<string, Case>>('./cases/*');
const [file, part = file] = name.split('.');
const cases = await Object.entries(files).find(([path]) => path.includes(`/${file}.`))![1]();

const setting: Setting = {
  variant,
  base,
  store(initial) {
    const store = createStore(LIBRARIES.find((library) => library === variant) ?? 'mcrel', initial, 'app');
    expose({ store });
    return store;
  },
};
createRoot(document.getElementById('app')!).render(cases[part!]!(setting));
expose({ debug });
