export { connectDevtools, type DevtoolsOptions } from './connect-devtools';
