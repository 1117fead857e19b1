// `mcrel/vite` puts this in each page, before the page's own scripts.
import { TAKE_MODULE_KEY } from '../../core/protocol/dev-server';
import { connectFound } from '../discovery/connect-found';
import { discoverStores } from '../discovery/discovery';
import { recordPage } from '../layers';
import { wasOptedOut } from '../link/early-start';
import { addDock } from '../page/dock';
import { providedValues } from '../react/held-values';
import { supplyReactHook } from '../react/hook';
import { ReactWatch } from '../react/react-watch';
import { hasRefusedApi } from '../redux-api/globals';
import { installApi } from '../redux-api/install';
import { takeJotaiStore, takeModule } from './take-module';

/** Discovery alone would wait for a panel. jotai's Provider makes a store of its own. */
function takeProvided(value: unknown): void {
  takeJotaiStore(value);
  if (!hasRefusedApi()) connectFound(value);
}

installApi('mcrel');
supplyReactHook();
if (!wasOptedOut()) recordPage();
discoverStores();
Reflect.set(globalThis, Symbol.for(TAKE_MODULE_KEY), takeModule);
new ReactWatch({ onCommit: (root) => providedValues(root, true).forEach(takeProvided), onStatus() {} }).start();
addDock();
