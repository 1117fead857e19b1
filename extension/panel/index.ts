import { createExtensionHost } from './host/extension-host';
import { mountPanel } from './shell/mount';

mountPanel(createExtensionHost());
