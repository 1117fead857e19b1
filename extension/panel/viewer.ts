import { createPageHost } from './host/page-host';
import { mountPanel } from './shell/mount';

mountPanel(createPageHost());
