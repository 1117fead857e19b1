import type { OwnAdapter } from '../adapters/own-adapter';
import { recordPage } from '../layers';
import { openConnection } from '../link/registry';
import { enhancersFor, type Enhancers } from './enhancers';
import { connectionOptions, type ReduxOptions } from './options';

export function openStore(adapter: OwnAdapter, options: ReduxOptions): void {
  recordPage(options.pause);
  openConnection(adapter, connectionOptions(options));
}

export const { createEnhancer, compose }: Enhancers = /* @__PURE__ */ enhancersFor(openStore);
