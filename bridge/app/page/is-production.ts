import { isPage } from '../../core/runtime';

declare const process: { readonly env: { readonly NODE_ENV?: string } };

const LOCAL_ORIGIN = /^(file:|\w+:\/\/(([^/:]+\.)?localhost|127(\.\d+){3}|\[::1\])([:/]|$))/;

function isLocal(): boolean {
  // A worker has an address. A realm with none is on no public site.
  if (!isPage()) return LOCAL_ORIGIN.test(globalThis.location?.href.replace(/^blob:/, '') ?? 'file:');
  const { href, protocol, ancestorOrigins } = window.location;
  // A frame with no address of its own is as local as the page that made it.
  if (!/^(about|blob|data):$/.test(protocol)) return LOCAL_ORIGIN.test(href);
  return LOCAL_ORIGIN.test(window.origin === 'null' ? (ancestorOrigins?.[0] ?? document.referrer) : window.origin);
}

function buildMode(): string | undefined {
  try {
    // Bundlers replace this exact expression. Without a bundler there is no `process`.
    return process.env.NODE_ENV;
  } catch {
    return undefined;
  }
}

/** A build that does not name its mode counts as production, except on a local address. */
export function isProduction(): boolean {
  const mode = buildMode();
  return mode ? mode === 'production' : !isLocal();
}
