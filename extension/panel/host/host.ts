import type { Viewer } from '../../../bridge/panel-api';
import type { CallSite } from '../model/call-sites';
import type { PanelTransport } from '../model/link/hub';

/** What differs between the panel inside DevTools and the panel as a plain page. */
export interface Host {
  readonly viewer: Viewer;
  readonly transport: PanelTransport;
  /** Shows a place in the browser's own source view. False where the browser cannot. */
  openSource(site: CallSite): Promise<boolean>;
  /** Makes sure that the page's breakpoints will pause. */
  preparePause(): Promise<void>;
}
