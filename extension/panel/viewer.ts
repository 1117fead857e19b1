import { mountPanel } from './app/mount';
import { createPageHost } from './host/page-host';

mountPanel(createPageHost());
