import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';

/** The overlay's banner and its border lie here, and the live page's scroll bar. */
const EDGE = { top: 32, right: 20, rest: 4 };

function inner(png: Buffer): PNG {
  const whole = PNG.sync.read(png);
  const part = new PNG({ width: whole.width - EDGE.rest - EDGE.right, height: whole.height - EDGE.top - EDGE.rest });
  PNG.bitblt(whole, part, EDGE.rest, EDGE.top, part.width, part.height, 0, 0);
  return part;
}

/** How many pixels differ between two screenshots of a page, one of which may be of its recording. */
export function differingPixels(first: Buffer, second: Buffer): number {
  const [a, b] = [inner(first), inner(second)];
  return pixelmatch(a.data, b.data, undefined, a.width, a.height, { threshold: 0.15 });
}
