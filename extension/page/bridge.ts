import { discoverStores } from '../../bridge/app/discovery/discovery';
import { stayQuietUntilAsked } from '../../bridge/app/link/channel';
import { installApi } from '../../bridge/app/redux-api/install';
import { supplyReactHook } from '../../bridge/app/react/hook';
import { serveStub } from '../../bridge/app/stub/serve';

// Runs in the page's own world: when the stub asks for it, or under an open panel before the page's scripts.
// Browsers promise no order, so it may come before the stub.
stayQuietUntilAsked();
serveStub();
installApi('redux');
supplyReactHook();
discoverStores();
