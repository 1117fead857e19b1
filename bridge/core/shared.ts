let holder: object | undefined;

/**
 * The one value under a key, for all copies of the bridge in a realm. The app's and the extension's are separate
 * copies of this code, so a new shape needs a new key.
 */
export function shared<Value>(key: symbol, create: () => Value, realm: object = globalThis): Value {
  return (((holder ?? realm) as Record<symbol, Value>)[key] ??= create());
}

/** From now on this copy shares nothing, and so leaves nothing for other scripts to find. */
export function shareNothing(): void {
  holder ??= {};
}
