import { countWhile } from '../../../core/count-while';
import { asOwnWork, inMicrotask } from '../../../core/runtime';
import { deepEqual } from '../../../core/values/equal';
import { describeAddress } from '../describe-address';
import type { Pause } from '../pause/pause';
import { isUserEvent } from '../user-input';
import { absolute, wrapMethod } from './wrap';

export interface Address {
  readonly href: string;
  state: unknown;
}

/** More than the entries of most pages have between them. */
const MAX_KEPT = 10_000;

const hashOf = (href: string): string => new URL(href).hash;
const withoutHash = (href: string): string => href.split('#', 1)[0]!;

export const currentAddress = (): Address => ({ href: location.href, state: history.state });

export const isSameAddress = (a: Address, b: Address): boolean => a.href === b.href && deepEqual(a.state, b.state);

/** Knows each entry's address, shows one with no new history item, and keeps the past from leaving the page. */
export class Addresses {
  private readonly pause: Pause;
  private readonly replaceState = Reflect.get(History.prototype, 'replaceState') as History['replaceState'];
  /** The address of each entry at which it had changed. */
  private readonly changes: (Address & { readonly time: number })[] = [];
  private checkedAt = 0;
  private coming: Address | undefined;
  /** The key of the history item that the jump began in. */
  private home: string | undefined;
  private isGoingBack = false;
  /** As far as the browser tells. */
  private wasTraversal = true;

  constructor(pause: Pause) {
    this.pause = pause;
    for (const name of ['pushState', 'replaceState'])
      wrapMethod<History>(History.prototype, name, (call, args, self) => {
        this.checkedAt = 0;
        this.noteFirstState();
        if (name === 'pushState' && pause.blocks) return Reflect.apply(this.replaceState, self, args);
        const result = call();
        pause.listener?.onNavigation(name === 'pushState' ? 'push' : 'replace');
        return result;
      });
    for (const name of ['back', 'forward', 'go'])
      wrapMethod(History.prototype, name, (call) =>
        pause.blocks ? pause.withhold({ label: `history.${name}()` }) : call(),
      );
    wrapMethod(window, 'open', (call, [url]) =>
      pause.blocks ? (this.noteLeaving(absolute(url ?? '')), null) : call(),
    );
    wrapMethod<HTMLFormElement>(HTMLFormElement.prototype, 'submit', (call, _, form) =>
      pause.blocks ? this.noteLeaving(absolute(form.getAttribute('action') ?? '')) : call(),
    );
    globalThis.navigation?.addEventListener(
      'currententrychange',
      ({ navigationType }) => (this.wasTraversal = navigationType === 'traverse'),
    );
    window.addEventListener('popstate', (event) => this.hearTraversal(event), true);
  }

  /** Call as an entry is made. Reading the address costs as much as the rest of an update, so a burst does so once. */
  note(time: number): void {
    if (time - this.checkedAt < 1) return;
    this.checkedAt = time;
    this.noteFirstState();
    const [address, last] = [this.coming ?? currentAddress(), this.changes.at(-1)];
    if (address.href === last?.href && address.state === last.state) return;
    if (this.changes.push({ ...address, time }) > 2 * MAX_KEPT) this.changes.splice(0, MAX_KEPT);
  }

  /** The entries that `run` makes belong to an address that the page is about to show. */
  noteAs(address: Address | undefined, run: () => void): void {
    [this.coming, this.checkedAt] = [address, 0];
    run();
    [this.coming, this.checkedAt] = [undefined, 0];
  }

  at(time: number): Address | undefined {
    const { changes } = this;
    if (this.pause.phase === 'live') this.noteFirstState();
    return changes[Math.max(0, countWhile(changes.length, (index) => changes[index]!.time <= time) - 1)];
  }

  /** A router hears of it as of the Back button. */
  show({ href, state }: Address): void {
    const oldURL = location.href;
    try {
      asOwnWork(() => this.replaceState.call(history, state, '', href));
    } catch {
      // Browsers limit how often it may change.
    }
    if (location.href !== href)
      this.pause.report(`The browser did not change the address to ${describeAddress(href)}.`);
    this.checkedAt = 0;
    window.dispatchEvent(new PopStateEvent('popstate', { state: history.state }));
    if (hashOf(oldURL) !== hashOf(href))
      window.dispatchEvent(new HashChangeEvent('hashchange', { oldURL, newURL: href }));
  }

  /** Cancels navigations until `signal` is aborted. */
  guard(signal: AbortSignal): void {
    window.addEventListener('submit', (event) => this.hearSubmit(event), { signal });
    if (!globalThis.navigation) return window.addEventListener('click', (event) => this.hearClick(event), { signal });
    this.home = navigation.currentEntry?.key;
    navigation.addEventListener('navigate', (event) => this.hearNavigate(event), { signal });
  }

  /** A router marks the first history item only after the first store has connected, and needs that mark to go there. */
  private noteFirstState(): void {
    const last = this.changes.at(-1);
    if (last?.state === null && last.href === location.href && this.pause.phase === 'live') last.state = history.state;
  }

  private noteLeaving(href: string): void {
    this.pause.withhold({ label: `Navigation to ${describeAddress(href)}` });
  }

  private hearNavigate(event: NavigateEvent): void {
    const { navigationType, destination, hashChange, downloadRequest, cancelable } = event;
    const isInPlace = navigationType === 'replace' && destination.sameDocument;
    const { blocks, phase, isMoving } = this.pause;
    if (!blocks || !cancelable || this.isGoingBack || isInPlace || downloadRequest !== null) return;
    // A reload that answers no jump, return or click is a dev server's.
    if (navigationType === 'reload' && phase === 'past' && !isMoving && !isUserEvent()) return;
    event.preventDefault();
    const { url, sameDocument } = destination;
    if (navigationType !== 'push' || !sameDocument) this.noteLeaving(url || location.href);
    // A link to a fragment, or a router that took `pushState` before it was wrapped.
    else
      inMicrotask(() => (hashChange ? location.replace(url) : this.replaceState.call(history, history.state, '', url)));
  }

  private hearClick(event: MouseEvent): void {
    const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement);
    if (!link?.href || event.defaultPrevented || link.target === '_blank' || link.hasAttribute('download')) return;
    event.preventDefault();
    if (withoutHash(link.href) === withoutHash(location.href)) location.replace(link.href);
    else this.noteLeaving(link.href);
  }

  private hearSubmit(event: SubmitEvent): void {
    const form = event.target as HTMLFormElement;
    const method = event.submitter?.getAttribute('formmethod') ?? form.getAttribute('method');
    if (event.defaultPrevented || method?.toLowerCase() === 'dialog') return;
    event.preventDefault();
    this.noteLeaving(absolute(form.getAttribute('action') ?? ''));
  }

  /** The browser lets a page cancel its Back button only now and then. */
  private hearTraversal(event: PopStateEvent): void {
    const { home, isGoingBack } = this;
    this.checkedAt = 0;
    // A link to a fragment is heard of only here.
    if (event.isTrusted) this.pause.listener?.onNavigation(this.wasTraversal ? 'traverse' : 'push');
    if (!event.isTrusted || home === undefined || (this.pause.phase === 'live' && !isGoingBack)) return;
    this.isGoingBack = navigation.currentEntry?.key !== home;
    if (this.isGoingBack) navigation.traverseTo(home).finished?.catch(() => (this.isGoingBack = false));
    if (this.isGoingBack || isGoingBack) event.stopImmediatePropagation();
  }
}
