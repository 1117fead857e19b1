export type { Adapter } from './adapters/adapter';
export { connectDevtools, type DevtoolsOptions } from './connect-devtools';
