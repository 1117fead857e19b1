import { enhance, enhanceInside, type Enhancer, type EnhancerOptions } from '../adapters/redux/enhancer';
import { recordPage } from '../layers';
import { claim } from '../link/claims';
import { openConnection } from '../link/registry';
import { actionFilter, connectionOptions, type ReduxOptions } from './options';

function enhancerOptions(given?: ReduxOptions | null): EnhancerOptions {
  const options = given ?? {};
  return {
    isFiltered: actionFilter(options),
    actionCreators: options.actionCreators,
    onAdapter(adapter) {
      claim(adapter.store!);
      recordPage(options.pause);
      openConnection(adapter, connectionOptions(options));
    },
  };
}

export const createEnhancer = (options?: ReduxOptions | null): Enhancer => enhance(enhancerOptions(options));

/** Takes nothing, or enhancers, or options and then enhancers. */
export function compose(
  ...args: [ReduxOptions | null] | Enhancer[]
): Enhancer | ((...enhancers: Enhancer[]) => Enhancer) {
  const [first] = args;
  if (args.length === 1 && typeof first !== 'function')
    return (...enhancers: Enhancer[]) => enhanceInside(enhancerOptions(first), enhancers);
  return enhanceInside(enhancerOptions(), args as Enhancer[]);
}
