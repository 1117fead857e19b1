import type { Attributes } from '../../bridge/core/screen/events';
import { replaceAddresses, Rewriter } from '../../bridge/core/screen/rewrite';

const NOTHING = 'data:,';
const ADDRESSES = /^(src|poster|background|href|xlink:href)$/;
/** Their addresses lead to documents, scripts and streams, none of which is recorded. */
const EMBEDDING = /^(i?frame|fencedframe|object|embed|video|audio|source|track|script|base)$/;
const NEVER = /^(on|rr_(dataurl|media)|(srcdoc|sandbox|data|autofocus|imagesrcset|ping|http-equiv|attributionsrc)$)/;
const STATE_SELECTOR = /(?<!\\):(hover|focus(?:-visible|-within)?)(?![\w-])/g;

function toBlob(data: string): Blob | undefined {
  const [, type, base64] = /^data:([\w/.+-]*)[^,]*;base64,([\w+/=]*)$/.exec(data) ?? [];
  if (base64 === undefined) return undefined;
  // Any other type could be opened as a document.
  const options = { type: type!.startsWith('image/') ? type! : 'application/octet-stream' };
  return new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], options);
}

/** Makes untrusted events fit to be played: they get the recording's own files, and lose whatever would reach out. */
export class Cleaner {
  /** The addresses that the events so far have asked for in vain. */
  readonly missing: Set<string> = new Set();
  private readonly files = new Map<string, string>();
  private readonly usesNetwork: boolean;

  constructor(usesNetwork: boolean) {
    this.usesNetwork = usesNetwork;
  }

  /** Returns whether the events so far have lacked it. */
  addFile(address: string, data: string): boolean {
    try {
      const blob = this.files.has(address) ? undefined : toBlob(data);
      if (blob) this.files.set(address, URL.createObjectURL(blob));
      return blob !== undefined && this.missing.has(address);
    } catch {
      // It is damaged, and so stays missing.
      return false;
    }
  }

  /** For a snapshot and the events that follow it. */
  start(): Rewriter {
    this.missing.clear();
    return new Rewriter({
      css: (css) =>
        replaceAddresses(css, (address) => this.resolve(address)).replace(STATE_SELECTOR, '[data-mcrel-$1]'),
      attributes: (attributes, tag) => this.clean(attributes, tag ?? 'link'),
    });
  }

  dispose(): void {
    for (const url of this.files.values()) URL.revokeObjectURL(url);
  }

  private resolve(whole: string): string {
    if (/^(data:|#|$)/i.test(whole)) return whole;
    const [address, fragment] = whole.split('#', 2) as [string, string?];
    const file = this.files.get(whole) ?? this.files.get(address);
    if (file) return fragment ? `${file}#${fragment}` : file;
    this.missing.add(address);
    return this.usesNetwork && /^https?:/i.test(whole) ? whole : NOTHING;
  }

  private clean(attributes: Attributes, tag: string): void {
    const isCopied = typeof attributes.src === 'string' && this.files.has(attributes.src);
    const isSheet = attributes.rel === 'stylesheet' && !attributes._cssText;
    for (const [given, value] of Object.entries(attributes)) {
      const name = given.toLowerCase();
      const isAddress = ADDRESSES.test(name);
      const isDropped =
        NEVER.test(name) ||
        (isAddress && EMBEDDING.test(tag) && name !== 'poster') ||
        (name === 'srcset' && (isCopied || !this.usesNetwork || tag === 'source')) ||
        // No policy stops a link that only opens a connection.
        (tag === 'link' && (name === 'rel' || isAddress) && !isSheet);
      if (isDropped) delete attributes[given];
      else if (isAddress && value !== null)
        attributes[given] = /^(a|area)$/.test(tag) ? '#' : this.resolve(typeof value === 'string' ? value : '');
    }
  }
}
