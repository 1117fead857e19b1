import type { Pause } from '../pause/pause';
import { prototypeOf, wrapAccessor, wrapMethod } from './wrap';

interface Unsaved {
  /** Undefined for a cookie that is deleted. */
  readonly value: string | undefined;
  readonly save: () => unknown;
}

function splitPair(pair: string): [name: string, value: string] {
  const at = pair.indexOf('=');
  return [pair.slice(0, Math.max(0, at)).trim(), pair.slice(at + 1).trim()];
}

function isExpired(cookie: string): boolean {
  const [, maxAge] = /;\s*max-age=([^;]*)/i.exec(cookie) ?? [];
  const [, expires] = /;\s*expires=([^;]*)/i.exec(cookie) ?? [];
  return maxAge === undefined ? Date.parse(expires ?? '') <= Date.now() : Number(maxAge) <= 0;
}

/** The cookies that the past writes are seen in `document.cookie`, and by nobody else. */
export class Cookies {
  readonly unsaved: Map<string, Unsaved> = new Map();

  constructor(pause: Pause) {
    const { unsaved } = this;
    function keep(name: string, cookie: Unsaved): void {
      if (pause.phase === 'live') return;
      unsaved.set(name, cookie);
      pause.onChange();
    }
    wrapAccessor(Document.prototype, 'cookie', 'set', (call, [given]) => {
      if (!pause.blocks) return call();
      const cookie = String(given);
      const [name, value] = splitPair(cookie.split(';', 1)[0]!);
      return keep(name, { value: isExpired(cookie) ? undefined : value, save: call });
    });
    wrapAccessor(Document.prototype, 'cookie', 'get', (call) => {
      if (unsaved.size === 0 || !pause.blocks) return call();
      const others = (call() as string).split('; ').filter((pair) => pair && !unsaved.has(splitPair(pair)[0]));
      const own = [...unsaved].flatMap(([name, { value }]) =>
        value === undefined ? [] : name ? `${name}=${value}` : value,
      );
      return [...others, ...own].join('; ');
    });
    for (const method of ['set', 'delete'])
      wrapMethod(prototypeOf('CookieStore'), method, (call, [first, second]) => {
        if (!pause.blocks) return call();
        const { name, value } = (typeof first === 'string' ? { name: first, value: second } : first) as CookieInit;
        keep(name, { value: method === 'set' ? value : undefined, save: call });
        return Promise.resolve();
      });
  }

  /** Call once the page is live. */
  finish(isBranch: boolean): void {
    if (isBranch) for (const { save } of this.unsaved.values()) save();
    this.unsaved.clear();
  }
}
