import type { Transport } from '../../core/protocol/transport';

/** From a panel. Without a `source` it goes to every frame. */
export interface ToPage {
  readonly source?: string;
  readonly json: string;
}

/** To a panel. The transport sets `source`, so a frame cannot pose as another. No `json` means it is gone. */
export interface FromPage {
  readonly source: string;
  readonly json?: string;
}

/** `opened` comes each time the line to the tab is made, the first time included. Only a relay's is `closed`, or `refused` for its token. */
export type LinkEvent = FromPage | 'opened' | 'closed' | 'refused';

export interface PanelTransport extends Transport<ToPage, LinkEvent> {
  /** Set where no log can outlast its page. */
  readonly whyNotPreserve?: string;
}
