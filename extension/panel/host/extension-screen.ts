import * as v from 'valibot';
import browser from 'webextension-polyfill';
import type { FromPage, ToPage } from '../../../bridge/inspector/link/transport';
import { OVERLAY_MARK, RECORDER_PATH, type FromPlayer, type PlayerLine, type ToOverlay } from '../../player-messages';
import type { ScreenHost } from './host';

/** The page's scripts can send such a text too. */
const fromOverlay = v.pipe(
  v.string(),
  v.parseJson(),
  v.variant('type', [
    v.object({ type: v.picklist(['ready', 'closed']) }),
    v.object({ type: v.literal('shown'), missing: v.number(), problem: v.exactOptional(v.string()) }),
  ]),
);

/** Reaches into the inspected page: by DevTools' own evaluation, and through the content script. */
export class ExtensionScreen implements ScreenHost {
  private readonly base: string;
  private readonly send: (message: ToPage) => void;
  private recorder: Promise<string> | undefined;
  private overlay: { readonly source: string; readonly listener: (message: FromPlayer) => void } | undefined;

  constructor(base: string, send: (message: ToPage) => void) {
    this.base = base;
    this.send = send;
  }

  /** The script is a file of the extension. No Content-Security-Policy stops DevTools, and no permission is needed. */
  supplyRecorder(isTopFrame: boolean): void {
    if (!isTopFrame) return;
    this.recorder ??= fetch(this.base + RECORDER_PATH).then((response) => response.text());
    // This fails if the page has gone meanwhile.
    this.recorder.then((script) => browser.devtools.inspectedWindow.eval(script)).catch(() => {});
  }

  openOverlay(source: string, listener: (message: FromPlayer) => void, usesNetwork: boolean): PlayerLine {
    const post = (message: ToOverlay): void => this.send({ source, json: OVERLAY_MARK + JSON.stringify(message) });
    this.overlay = { source, listener };
    post({ type: 'open', usesNetwork });
    return { post, close: () => ((this.overlay = undefined), post({ type: 'close' })) };
  }

  /** Returns whether the message was the overlay's. */
  take({ source, json }: FromPage): boolean {
    if (typeof json !== 'string' || !json.startsWith(OVERLAY_MARK)) return false;
    const result = v.safeParse(fromOverlay, json.slice(OVERLAY_MARK.length));
    if (result.success && source === this.overlay?.source) this.overlay.listener(result.output);
    return true;
  }
}
