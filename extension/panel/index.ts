import { mountPanel } from './app/mount';
import { createExtensionHost } from './host/extension-host';

mountPanel(createExtensionHost());
