import type { ApiHolder } from '../../core/protocol/messages';
import { recordEarlyIfAsked } from '../layers';
import { listenToPanels, postToPanels } from '../link/channel';
import { shelveClients } from '../link/registry';
import { reload } from '../page/frame';
import { savePreference } from '../page/own-storage';
import { connect } from './connect';
import { compose, createEnhancer } from './enhancer';
import { supplyGlobals } from './globals';

/** Tells the panel who holds the page, and lets it switch. */
export function announceRival(holder: () => ApiHolder): () => void {
  const announce = (): void => postToPanels({ type: 'api', holder: holder() });
  listenToPanels((message) => {
    if (message.type === 'discover') announce();
    if (message.type !== 'prefer') return;
    savePreference(message.holder);
    reload();
  });
  announce();
  return announce;
}

/** Serves the Redux DevTools API from this copy of the bridge, unless another one does. */
export function installApi(byDefault: ApiHolder): void {
  recordEarlyIfAsked();
  supplyGlobals(byDefault, { connect, createEnhancer, compose, shelveClients, announceRival });
}
