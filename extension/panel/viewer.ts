import { createPageHost } from './host/page-host';
import { createServedHost } from './host/served-host';
import { mountPanel } from './shell/mount';

mountPanel(createServedHost() ?? createPageHost());
