/** An address without its query's values, its fragment or its credentials. */
export function describeAddress(address: string): string {
  const { protocol, host, origin, pathname, search } = new URL(address);
  if (!host) return protocol;
  // A part with no `=` is itself a value.
  const keys = search
    ? search
        .slice(1)
        .split('&')
        .map((part) => `${/^[^=]*=/.exec(part)?.[0] ?? ''}…`)
    : [];
  const text = (origin === globalThis.location?.origin ? '' : origin) + pathname + (search && `?${keys.join('&')}`);
  try {
    // A redacted value is looked for as the app wrote it.
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
