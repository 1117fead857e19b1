import type { Viewer } from '../../../bridge/panel-api';
import type { PanelTransport } from '../model/link/hub';

/** What differs between the panel inside DevTools and the panel as a plain page. */
export interface Host {
  readonly viewer: Viewer;
  readonly transport: PanelTransport;
}
