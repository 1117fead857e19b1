import { discoverStores } from '../../bridge/app/discovery/discovery';
import { stayQuietUntilAsked } from '../../bridge/app/link/channel';
import { installApi } from '../../bridge/app/redux-api/install';
import { supplyReactHook } from '../../bridge/app/react/hook';

// Runs in the page's own world, before its scripts. Someone who also has Redux DevTools keeps it until they switch.
stayQuietUntilAsked();
installApi('redux');
supplyReactHook();
discoverStores();
