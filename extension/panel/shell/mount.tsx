import { createRoot } from 'react-dom/client';
import { importSession } from '../features/session/files';
import type { Host } from '../host/host';
import '../widgets/theme.css';
import '../widgets/controls.css';
import { App } from './app';
import { PanelContext } from '../state/context';
import { Panel } from '../state/panel';

export function mountPanel(host: Host): void {
  const panel = new Panel(host);
  host.file?.then((file) => importSession(panel, file)).catch((error: unknown) => panel.report(error));
  createRoot(document.getElementById('root')!).render(
    <PanelContext value={panel}>
      <App />
    </PanelContext>,
  );
}
