const MAX_BOXES = 200;
const COVER = 'all: initial; position: fixed; inset: 0; z-index: 2147483647; pointer-events: none';
const BOX = 'position: absolute; background: #6fa8dc66; outline: 1px solid #1a73e8';

let cover: HTMLElement | undefined;

export function clearOverlay(): void {
  cover?.remove();
  cover = undefined;
}

/** Draws over those of the elements that are in view. */
export function drawOver(elements: Iterable<Element>): void {
  clearOverlay();
  if (typeof document === 'undefined') return;
  cover = document.createElement('mcrel-highlight');
  // Set through the object model, which a Content-Security-Policy allows.
  cover.style.cssText = COVER;
  const boxes = cover.attachShadow({ mode: 'open' });
  for (const element of elements) {
    const { left, top, bottom, width, height } = element.getBoundingClientRect();
    if (bottom <= 0 || top >= innerHeight) continue;
    const place = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
    boxes.appendChild(document.createElement('div')).style.cssText = `${BOX}; ${place}`;
    if (boxes.childElementCount === MAX_BOXES) break;
  }
  document.documentElement.append(cover);
}
