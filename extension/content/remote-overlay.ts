import { openOverlay } from '../overlay';
import { OVERLAY_MARK, playerAddress, type PlayerLine, type ToOverlay } from '../player-messages';
import { runtime } from './runtime';

/** The recording over this page, as the panel steers it. The page's scripts hear none of that. */
export class RemoteOverlay {
  private readonly answer: (text: string) => void;
  private line: PlayerLine | undefined;

  constructor(answer: (text: string) => void) {
    this.answer = answer;
  }

  /** Returns whether the panel's text was for the overlay. */
  take(text: string): boolean {
    if (!text.startsWith(OVERLAY_MARK)) return false;
    const message = JSON.parse(text.slice(OVERLAY_MARK.length)) as ToOverlay;
    if (message.type === 'open' || message.type === 'close') this.close();
    else this.line?.post(message);
    if (message.type === 'open')
      this.line = openOverlay(window, playerAddress(runtime.getURL('/'), message.usesNetwork), (reply) =>
        this.answer(OVERLAY_MARK + JSON.stringify(reply)),
      );
    return true;
  }

  close(): void {
    this.line?.close();
    this.line = undefined;
  }
}
