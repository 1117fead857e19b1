import { setOwnTimeout } from '../../../core/runtime';
import { replaceAddresses } from '../../../core/screen/rewrite';
import { ownFetch } from '../frame';

/** As a data: address, a larger file would be more than the codec takes in one string. */
const MAX_FILE_BYTES = 700_000;
const MAX_TOTAL_BYTES = 8_000_000;
const MAX_FILES = 500;
const MAX_PIXELS = 4_000_000;
const REST_MS = 10;
/** Any other address may be one that does something when it is asked for. */
const STATIC_FILE = /\.(woff2?|[ot]tf|svg|png|jpe?g|gif|webp|avif)$/i;

function readAsDataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = reject;
    reader.readAsDataURL(blob);
  });
}

/** Rejects for another site's image, unless that site allows it. */
function copyPixels(image: HTMLImageElement): Promise<Blob> | undefined {
  const { naturalWidth: width, naturalHeight: height } = image;
  if (width * height > MAX_PIXELS) return undefined;
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')!.drawImage(image, 0, 0, width, height);
  return canvas.convertToBlob({ type: 'image/webp', quality: 0.9 });
}

async function fetchFile(address: string): Promise<Blob | undefined> {
  const response = await ownFetch(address, { cache: 'force-cache', mode: 'same-origin' });
  return response.ok ? response.blob() : undefined;
}

function isStaticFile(address: string): boolean {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  return url?.origin === location.origin && STATIC_FILE.test(url.pathname);
}

/** Keeps the page's images and fonts, one at a time, so that a recording needs no server. */
export class Files {
  private readonly seen = new Set<string>();
  private readonly queue: (readonly [address: string, read: () => Promise<Blob | undefined> | undefined])[] = [];
  private bytes = 0;
  private isStopped = false;
  private readonly add: (address: string, data: string) => void;

  constructor(add: (address: string, data: string) => void) {
    this.add = add;
  }

  /** Call once it has loaded. A picture is copied from the screen, and so is not asked for again. */
  noteImage(image: HTMLImageElement): void {
    if (!image.complete || image.naturalWidth === 0 || image.src.startsWith('data:')) return;
    const { currentSrc, src } = image;
    const isDrawing = isStaticFile(currentSrc) && /\.svg($|[?#])/i.test(currentSrc);
    this.note(src || currentSrc, () =>
      isDrawing ? fetchFile(currentSrc) : image.currentSrc === currentSrc ? copyPixels(image) : undefined,
    );
  }

  noteAddress(withFragment: string): void {
    const address = withFragment.split('#', 1)[0]!;
    if (isStaticFile(address)) this.note(address, () => fetchFile(address));
  }

  noteStyles(css: string): void {
    // A font is offered in several formats, of which the browser took the first that it knows.
    const used = css.replace(/(url\([^)]*\.woff2[^)]*\))[^;}]*/g, '$1');
    replaceAddresses(used, (address) => (this.noteAddress(address), address));
  }

  stop(): void {
    this.isStopped = true;
  }

  private note(address: string, read: () => Promise<Blob | undefined> | undefined): void {
    if (this.seen.size === MAX_FILES || this.seen.size === this.seen.add(address).size) return;
    if (this.queue.push([address, read]) === 1) setOwnTimeout(() => void this.readNext(), REST_MS);
  }

  private async readNext(): Promise<void> {
    if (this.isStopped || this.bytes > MAX_TOTAL_BYTES) return;
    const [address, read] = this.queue[0]!;
    try {
      const blob = await read();
      const data = blob && blob.size <= MAX_FILE_BYTES ? await readAsDataUrl(blob) : undefined;
      this.bytes += data?.length ?? 0;
      if (data && !this.isStopped) this.add(address, data);
    } catch {
      // The player offers to load it from the network.
    }
    this.queue.shift();
    if (this.queue.length > 0) setOwnTimeout(() => void this.readNext(), REST_MS);
  }
}
