import { parentOf } from './surface';

const MAX_BOXES = 200;
const MAX_MEASURED = 5_000;

export const elementOf = (node: Node | null): Element | undefined =>
  node?.nodeType === Node.ELEMENT_NODE ? (node as Element) : node ? parentOf(node) : undefined;

/** In the coordinates of the recorded page, also for an element in one of its frames. */
function placeOf(element: Element, page: Document): DOMRect {
  const { x, y, width, height } = element.getBoundingClientRect();
  const frame = element.ownerDocument === page ? null : element.ownerDocument.defaultView?.frameElement;
  const outer = frame && placeOf(frame, page);
  return new DOMRect(
    x + (outer ? outer.x + frame.clientLeft : 0),
    y + (outer ? outer.y + frame.clientTop : 0),
    width,
    height,
  );
}

export function createMark(className: string, left: number, top: number): HTMLElement {
  const mark = Object.assign(document.createElement('div'), { className });
  Object.assign(mark.style, { left: `${left}px`, top: `${top}px` });
  return mark;
}

/** A box for each of the elements that is in view. The page itself gets none. */
export function boxesFor(elements: Iterable<Element | undefined>, className: string, page: Document): HTMLElement[] {
  const { innerWidth, innerHeight } = page.defaultView!;
  const boxes: HTMLElement[] = [];
  for (const element of [...new Set(elements)].slice(0, MAX_MEASURED)) {
    if (!element || element === page.body || element === page.documentElement) continue;
    const { left, top, right, bottom, width, height } = placeOf(element, page);
    if (width * height === 0 || right < 0 || bottom < 0 || left > innerWidth || top > innerHeight) continue;
    const box = createMark(className, left, top);
    Object.assign(box.style, { width: `${width}px`, height: `${height}px` });
    if (boxes.push(box) === MAX_BOXES) break;
  }
  return boxes;
}

/** The innermost element at a point, inside shadow trees too. */
export function elementAt(frame: HTMLIFrameElement, x: number, y: number): Element | undefined {
  // Nothing is found in an inert frame.
  frame.inert = false;
  let found = frame.contentDocument!.elementFromPoint(x, y) ?? undefined;
  while (found?.shadowRoot) {
    const inner = found.shadowRoot.elementFromPoint(x, y);
    if (inner?.getRootNode() !== found.shadowRoot) break;
    found = inner;
  }
  frame.inert = true;
  return found;
}

export function describeElement({ localName, id, textContent }: Element): string {
  const text = textContent.trim().replace(/\s+/g, ' ');
  return `<${localName}${id && `#${id}`}> ${text.length > 40 ? `${text.slice(0, 39)}…` : text}`.trim();
}
