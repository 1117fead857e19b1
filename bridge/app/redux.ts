import { isProduction } from './is-production';
import { installApi } from './redux-api/install';

/** Serves the Redux DevTools API from Mcrel's bridge. Importing this module does that, except in a production build. */
export function installReduxApi(): void {
  if (typeof window !== 'undefined') installApi('mcrel');
}

if (!isProduction()) installReduxApi();
