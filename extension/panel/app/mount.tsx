import { createRoot } from 'react-dom/client';
import type { Host } from '../host/host';
import '../ui/theme.css';
import '../ui/controls.css';
import { App } from './app';
import { PanelContext } from './context';
import { Panel } from './panel';

export function mountPanel(host: Host): void {
  createRoot(document.getElementById('root')!).render(
    <PanelContext value={new Panel(host)}>
      <App />
    </PanelContext>,
  );
}
