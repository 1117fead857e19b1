import { shared } from '../../../core/shared';
import type { PauseOption } from '../pause/pause-option';
import type { WaitingEvents } from '../pause/waiting';
import { isBrowserPage, Wrappers } from './wrappers';

/** A frame's wrappers, which the extension's stub may install before any bridge has loaded. */
export class Installation {
  wrappers: Wrappers | undefined;
  isOptedOut: boolean = false;
  /** Nothing waits before a bridge has come, and has set this. */
  events: WaitingEvents | undefined;

  get canPause(): boolean {
    return this.wrappers !== undefined && !this.isOptedOut;
  }

  /** Installs the wrappers, unless this or an earlier store has asked for none. */
  configure(option: PauseOption = true): void {
    this.isOptedOut ||= option === false;
    if (this.isOptedOut || !isBrowserPage()) return;
    this.wrappers ??= new Wrappers({
      onChange: () => this.events?.onChange(),
      maxBytes: () => this.events?.maxBytes() ?? Infinity,
      onOverflow: () => this.events?.onOverflow(),
    });
    if (typeof option === 'object') this.wrappers.pause.except.push(...(option.except ?? []));
  }
}

const SHARED = /* @__PURE__ */ Symbol.for('mcrel.wrappers.1');

export const pageInstallation = (): Installation => shared(SHARED, () => new Installation());
