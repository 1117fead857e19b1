import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';

/** The overlay's banner and its border lie here, and the live page's scroll bar. */
const EDGE = { top: 32, right: 20, rest: 4 };

/** What a screenshot of a page and one of its recording have in common. */
export function pictureOf(png: Buffer): PNG {
  const whole = PNG.sync.read(png);
  const part = new PNG({ width: whole.width - EDGE.rest - EDGE.right, height: whole.height - EDGE.top - EDGE.rest });
  PNG.bitblt(whole, part, EDGE.rest, EDGE.top, part.width, part.height, 0, 0);
  return part;
}

export function differingPixels(a: PNG, b: PNG): number {
  return pixelmatch(a.data, b.data, undefined, a.width, a.height, { threshold: 0.15 });
}
