import type { OwnAdapter } from '../adapters/own-adapter';
import { enhance, enhanceInside, type Enhancer, type EnhancerOptions } from '../adapters/redux/enhancer';
import { claim } from '../link/claims';
import { actionFilter, type ReduxOptions } from './options';

/** The two ways in which Redux DevTools joins a store. */
export interface Enhancers {
  readonly createEnhancer: (options?: ReduxOptions | null) => Enhancer;
  /** Takes nothing, or enhancers, or options and then enhancers. */
  readonly compose: (...args: [ReduxOptions | null] | Enhancer[]) => Enhancer | ((...all: Enhancer[]) => Enhancer);
}

export function enhancersFor(openStore: (adapter: OwnAdapter, options: ReduxOptions) => void): Enhancers {
  function enhancerOptions(given?: ReduxOptions | null): EnhancerOptions {
    const options = given ?? {};
    return {
      isFiltered: actionFilter(options),
      actionCreators: options.actionCreators,
      onAdapter(adapter) {
        claim(adapter.store!);
        openStore(adapter, options);
      },
    };
  }
  return {
    createEnhancer: (options) => enhance(enhancerOptions(options)),
    compose(...args) {
      const [first] = args;
      if (args.length === 1 && typeof first !== 'function')
        return (...enhancers: Enhancer[]) => enhanceInside(enhancerOptions(first), enhancers);
      return enhanceInside(enhancerOptions(), args as Enhancer[]);
    },
  };
}
