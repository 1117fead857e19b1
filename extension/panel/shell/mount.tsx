import { createRoot } from 'react-dom/client';
import type { Host } from '../host/host';
import '../widgets/theme.css';
import '../widgets/controls.css';
import { App } from './app';
import { PanelContext } from '../state/context';
import { Panel } from '../state/panel';

export function mountPanel(host: Host): void {
  createRoot(document.getElementById('root')!).render(
    <PanelContext value={new Panel(host)}>
      <App />
    </PanelContext>,
  );
}
