import type { ApiHolder } from '../../core/protocol/messages';
import { standInForRelay } from '../../core/protocol/relay-stand-in';
import { supplyReactHook } from '../react/hook';
import { supplyGlobals, type ApiServer } from '../redux-api/globals';
import { STUB, type Bridge, type Keeper, type TakeBridge } from './handover';

/**
 * Supplies what an app looks for as it starts, and calls `load` when a store or a panel needs the bridge.
 * No script can be loaded at once under a Content-Security-Policy, so a keeper serves the stores meanwhile.
 */
export function installStub(load: () => Promise<unknown>, startKeeper: (onStore: () => void) => Keeper): void {
  let bridge: Bridge | undefined;
  let keeper: Keeper | undefined;
  let rival: (() => ApiHolder) | undefined;
  let announce: (() => void) | undefined;
  let askAgain: (() => void) | undefined;
  let chosen: Omit<ApiServer, 'announceRival'> | undefined;
  const server = (): NonNullable<typeof chosen> => (chosen ??= keeper = startKeeper(requestBridge));

  function requestBridge(): void {
    // If this fails, a panel that opens later asks again.
    if (!bridge) load().catch(() => {});
  }

  const take: TakeBridge = (loaded) => {
    bridge = loaded;
    chosen ??= bridge;
    void Promise.resolve(keeper?.handOver(bridge)).then(askAgain);
    if (rival) announce = bridge.announceRival(rival);
  };
  Reflect.defineProperty(globalThis, STUB, { value: take, configurable: true });
  const forwarder: ApiServer = {
    connect: (options) => server().connect(options),
    createEnhancer: (options) => server().createEnhancer(options),
    compose: (...args) => server().compose(...args),
    shelveClients: () => chosen?.shelveClients(),
    announceRival(holder) {
      announce = bridge?.announceRival(holder);
      rival = holder;
      return () => announce?.();
    },
  };
  // Someone who also has Redux DevTools keeps it until they switch. An app that brings a bridge need not wait for ours.
  supplyGlobals('redux', forwarder, (offered) => (chosen ??= offered));
  supplyReactHook();
  standInForRelay((repeat) => ((askAgain = repeat), requestBridge()));
}
