// The screen's player is a page of its own, in a frame of the panel or over the app. This is what it is told, and says.

export const PLAYER_PATH = 'assets/player.html';
export const RECORDER_PATH = 'assets/screen-recorder.js';
/** Starts a text between the extension's panel and the overlay in the page. */
export const OVERLAY_MARK = 'overlay:';

export interface Batch {
  readonly seq: number;
  readonly from: number;
  readonly isSnapshot: boolean;
  readonly json: string;
}

export interface Shot {
  /** The page is shown as it was at this time. */
  readonly time: number;
  /** When its entry had rendered. Of what follows up to `time`, the user's next act is left out. */
  readonly renderedAt?: number | undefined;
  /** What changed within these times is outlined. */
  readonly outline?: readonly [from: number, to: number] | undefined;
  readonly showsPointer?: boolean;
}

export type ToPlayer =
  /** Starts another recording. */
  | { readonly type: 'reset' }
  | {
      readonly type: 'load';
      /** The batches before this one are gone. */
      readonly oldest: number;
      readonly batches: readonly Batch[];
      readonly files: readonly (readonly [address: string, data: string])[];
    }
  | ({ readonly type: 'show' } & Shot)
  | { readonly type: 'unpick' };

export type ToOverlay =
  ToPlayer | { readonly type: 'open'; readonly usesNetwork: boolean } | { readonly type: 'close' };

/** An element's text when it was picked. */
export interface ShownText {
  readonly text: string;
  readonly selector: string;
  readonly time: number;
}

export type FromPlayer =
  | { readonly type: 'ready' }
  /** Answers each `show`. `missing` counts the files that only the network has. */
  | { readonly type: 'shown'; readonly missing: number; readonly problem?: string }
  /** The element that the user clicked, and when it changed. It comes again as the recording grows. */
  | { readonly type: 'picked'; readonly name: string; readonly times: readonly number[]; readonly shown: ShownText }
  /** The user has closed the overlay. */
  | { readonly type: 'closed' };

export interface PlayerLine {
  post(message: ToPlayer): void;
  close(): void;
}

export type OpenPlayer = (listener: (message: FromPlayer) => void, usesNetwork: boolean) => PlayerLine;

/** Loads the player into a frame that is not yet in a document. */
export function connectPlayer(
  frame: HTMLIFrameElement,
  address: string,
  listener: (message: FromPlayer) => void,
): PlayerLine {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }: MessageEvent<FromPlayer>) => listener(data);
  // A file has no origin to name, and only the player is ever in this frame.
  frame.addEventListener('load', () => frame.contentWindow?.postMessage('mcrel:player', '*', [port2]), { once: true });
  frame.src = address;
  return { post: (message) => port1.postMessage(message), close: () => (port1.close(), frame.remove()) };
}

export const playerAddress = (base: string, usesNetwork: boolean): string =>
  new URL(PLAYER_PATH + (usesNetwork ? '?network' : ''), base).href;
