export type Theme = 'light' | 'dark';

export interface PanelSize {
  /** 550 is DevTools docked at the side; 1400 is docked at the bottom. */
  readonly width?: number;
  readonly height?: number;
}

export const DEFAULT_PANEL_SIZE = { width: 1000, height: 700 };
