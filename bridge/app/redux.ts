import { isPage } from '../core/runtime';
import { discoverStores } from './discovery/discovery';
import { isProduction } from './page/is-production';
import { installApi } from './redux-api/install';
import { supplyReactHook } from './react/hook';

/** Serves the Redux DevTools API from Mcrel's bridge. Importing this module does that, except in a production build. */
export function installReduxApi(): void {
  if (!isPage()) return;
  installApi('mcrel');
  supplyReactHook();
  discoverStores();
}

if (!isProduction()) installReduxApi();
