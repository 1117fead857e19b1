import { installApi, stayQuietUntilAsked } from '../../bridge/panel-api';

// Runs in the page's own world, before its scripts. Someone who also has Redux DevTools keeps it until they switch.
stayQuietUntilAsked();
installApi('redux');
