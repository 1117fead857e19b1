import type { Mirror } from './undo';

const LABELS: Readonly<Record<string, string>> = {
  canvas: 'Canvas: not recorded',
  video: 'Video: not recorded',
  iframe: 'Frame: not recorded',
  object: 'Not recorded',
  embed: 'Not recorded',
};

const HATCHING = 'repeating-linear-gradient(45deg, #e4e6ea 0 8px, #d3d6dc 8px 16px)';

function backgroundFor(label: string): string {
  const text = `<text x="50%" y="15" text-anchor="middle" font-family="sans-serif" font-size="14" fill="#333">${label}</text>`;
  const picture = `<svg xmlns="http://www.w3.org/2000/svg" width="160" height="20">${text}</svg>`;
  return `url("data:image/svg+xml,${encodeURIComponent(picture)}") center no-repeat, ${HATCHING}`;
}

/** Where no script may run, a canvas has no size of its own. Any rule of the page's wins over this one. */
export const CANVAS_RULE =
  '@layer { canvas { display: inline-block; width: var(--mcrel-width); height: var(--mcrel-height) } }';

/** Draws what is not recorded as such. */
export class StandIns {
  private readonly elements = new Map<HTMLElement, string>();
  private readonly mirror: Mirror;

  constructor(mirror: Mirror) {
    this.mirror = mirror;
  }

  /** Call for each element that is built. */
  note(element: HTMLElement, isMasked: boolean): void {
    const label = isMasked ? 'Masked' : Object.hasOwn(LABELS, element.localName) && LABELS[element.localName];
    if (label) this.elements.set(element, backgroundFor(label));
  }

  draw(): void {
    for (const [element, background] of this.elements) {
      const { style, localName } = element;
      const inner = (element as HTMLIFrameElement).contentDocument?.documentElement;
      if (inner && this.mirror.hasNode(inner)) {
        if (style.getPropertyPriority('background')) style.removeProperty('background');
        continue;
      }
      style.setProperty('background', background, 'important');
      if (localName === 'canvas') {
        style.setProperty('--mcrel-width', `${(element as HTMLCanvasElement).width}px`);
        style.setProperty('--mcrel-height', `${(element as HTMLCanvasElement).height}px`);
      }
      // A size means nothing to an inline element.
      if (element.isConnected && getComputedStyle(element).display === 'inline') style.display = 'inline-block';
    }
  }
}
