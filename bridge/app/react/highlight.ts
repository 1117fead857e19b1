import { componentName, isComponent, TAG, type Fiber, type FiberRoot } from './fiber';

const MAX_BOXES = 200;
const COVER = 'all: initial; position: fixed; inset: 0; z-index: 2147483647; pointer-events: none';
const BOX = 'position: absolute; background: #6fa8dc66; outline: 1px solid #1a73e8';

let cover: HTMLElement | undefined;

function* findBoxes(first: Fiber | null, name: string, isInside: boolean): Generator<DOMRect> {
  for (let fiber = first; fiber; fiber = fiber.sibling) {
    if (!isInside || fiber.tag !== TAG.host) {
      yield* findBoxes(fiber.child, name, isInside || (isComponent(fiber) && componentName(fiber) === name));
    } else if (fiber.stateNode instanceof Element) {
      const box = fiber.stateNode.getBoundingClientRect();
      if (box.bottom > 0 && box.top < innerHeight) yield box;
    }
  }
}

export function clearHighlight(): void {
  cover?.remove();
  cover = undefined;
}

/** Draws over each instance of a component that is in view. */
export function highlight(roots: Iterable<FiberRoot>, name: string): void {
  clearHighlight();
  if (typeof document === 'undefined') return;
  cover = document.createElement('mcrel-highlight');
  // Set through the object model, which a Content-Security-Policy allows.
  cover.style.cssText = COVER;
  const boxes = cover.attachShadow({ mode: 'open' });
  for (const { current } of roots) {
    for (const { left, top, width, height } of findBoxes(current.child, name, false)) {
      if (boxes.childElementCount === MAX_BOXES) break;
      const place = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
      boxes.appendChild(document.createElement('div')).style.cssText = `${BOX}; ${place}`;
    }
  }
  document.documentElement.append(cover);
}
