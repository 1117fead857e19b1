import { connectPlayer, type FromPlayer, type PlayerLine } from './player-messages';

/** These are set through the object model, which a Content-Security-Policy allows. */
const COVER = 'all: initial; display: block; position: fixed; inset: 0; z-index: 2147483647; background: #777';
const FILL = 'position: absolute; inset: 0; box-sizing: border-box; width: 100%; height: 100%; pointer-events: none';
const COLOUR = '#b3261e';
const BANNER = `position: absolute; top: 0; left: 50%; translate: -50%; padding: 4px 12px 6px; border-radius: 0 0 8px 8px;
  background: ${COLOUR}; color: #fff; font: 600 13px/18px system-ui, sans-serif; white-space: nowrap; cursor: pointer`;
const TEXT = 'A recording, shown by Mcrel. The app runs on behind it. Press Esc or click here to leave.';

const INPUTS =
  `pointerdown pointerup pointermove pointerover pointerout mousedown mouseup mousemove mouseover mouseout click
  dblclick auxclick contextmenu wheel touchstart touchend keydown keypress keyup beforeinput paste cut drop`.split(
    /\s+/,
  );

/** Leaves a hole for a panel that is in the page itself. */
function cutOut(cover: HTMLElement, panel: Element): void {
  const { left, top, right, bottom } = panel.getBoundingClientRect();
  const hole = `${left}px ${top}px, ${right}px ${top}px, ${right}px ${bottom}px, ${left}px ${bottom}px, ${left}px ${top}px`;
  cover.style.clipPath = `polygon(evenodd, 0 0, 100% 0, 100% 100%, 0 100%, 0 0, ${hole})`;
}

/** Lays the player over a page, under a banner, and keeps the user's input from the app that runs behind it. */
export function openOverlay(
  page: Window,
  address: string,
  listener: (message: FromPlayer) => void,
  panel?: Element,
): PlayerLine {
  const create = <Tag extends 'div' | 'iframe'>(tag: Tag, style: string): HTMLElementTagNameMap[Tag] => {
    const element = page.document.createElement(tag);
    element.style.cssText = style;
    return element;
  };
  const cover = page.document.createElement('mcrel-overlay');
  cover.style.cssText = COVER;
  // The app must keep its focus, or it would hear that a field was left.
  const frame = Object.assign(create('iframe', `${FILL}; border: 0`), { title: 'Recording', inert: true });
  const banner = Object.assign(create('div', BANNER), { role: 'status', textContent: TEXT });
  const line = connectPlayer(frame, address, listener);
  cover.attachShadow({ mode: 'open' }).append(frame, create('div', `${FILL}; border: 3px solid ${COLOUR}`), banner);
  page.document.documentElement.append(cover);
  cover.popover = 'manual';
  cover.showPopover();

  const closed = new AbortController();
  const options = { capture: true, passive: false, signal: closed.signal };
  function close(): void {
    closed.abort();
    line.close();
    cover.remove();
  }
  function swallow(event: Event): void {
    if (!event.isTrusted) return;
    event.stopImmediatePropagation();
    const { type, key, ctrlKey, metaKey, clientX, clientY } = event as KeyboardEvent & MouseEvent;
    // The browser's own keys go on working. Without its press, the pointer would make no click.
    if (!(ctrlKey || metaKey || /^F\d+$/.test(key)) && type !== 'pointerdown') event.preventDefault();
    // By its place, since a modal dialog of the app makes the banner inert.
    const { left, right, bottom } = banner.getBoundingClientRect();
    const isOnBanner = type === 'click' && clientX >= left && clientX <= right && clientY <= bottom;
    if (!isOnBanner && !(type === 'keyup' && key === 'Escape')) return;
    close();
    listener({ type: 'closed' });
  }
  for (const type of INPUTS) page.addEventListener(type, swallow, options);
  // What the app opens later would lie on top.
  function raise({ target }: Event): void {
    if (target === cover) return;
    cover.hidePopover();
    cover.showPopover();
  }
  page.addEventListener('toggle', raise, options);
  function fit(): void {
    // As large as the window, of which the cover lacks the scroll bars.
    Object.assign(frame.style, { width: `${page.innerWidth}px`, height: `${page.innerHeight}px` });
    if (panel) cutOut(cover, panel);
  }
  fit();
  page.addEventListener('resize', fit, options);
  return { post: (message) => line.post(message), close };
}
