import { Line } from '../adapters/connect/line';
import { openLayers } from '../layers';
import { shelveClients } from '../link/registry';
import { setReplayed } from '../page/replayed';
import { connect } from '../redux-api/connect';
import { compose, createEnhancer, openStore } from '../redux-api/enhancer';
import { announceRival } from '../redux-api/install';
import { STUB, type Bridge, type TakeBridge } from './handover';

const bridge: Bridge = {
  setCircumstances: setReplayed,
  openLayers,
  openStore,
  createEnhancer,
  compose,
  connect: (options, readBack) => connect(options, new Line(readBack)),
  shelveClients,
  announceRival,
};

/** Has this copy of the bridge record what the stub has kept, and all that comes to the stub from now on. */
export function serveStub(): void {
  const take = Reflect.get(globalThis, STUB) as TakeBridge | undefined;
  Reflect.deleteProperty(globalThis, STUB);
  take?.(bridge);
}
