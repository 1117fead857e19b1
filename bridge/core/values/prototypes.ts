/** A chain this long is a Proxy that makes up prototypes. */
const MAX_LINKS = 100;

export function ownValue(target: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(target, key)?.value;
}

export function isNative(constructor: unknown): boolean {
  return (
    typeof constructor === 'function' && /\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(constructor))
  );
}

/** `prototype` and those that it inherits from, nearest first. */
export function chainFrom(prototype: object | null): object[] {
  const chain: object[] = [];
  for (let link = prototype; link && chain.length < MAX_LINKS; link = Object.getPrototypeOf(link) as object | null)
    chain.push(link);
  return chain;
}

/** Calls a method as the value's base class has it, and so never an override by the app. */
export function callBase(value: object, name: string, ...args: unknown[]): unknown {
  const owner = chainFrom(Object.getPrototypeOf(value) as object | null)
    .slice(0, -1)
    .findLast((link) => Object.hasOwn(link, name));
  return Reflect.apply(ownValue(owner!, name) as () => unknown, value, args);
}

/** Makes a look-up that runs once for each class, on the first of its values. */
export function perClass<Result>(find: (chain: object[], value: object) => Result): (value: object) => Result {
  const known = new WeakMap<object, Result>();
  return (value) => {
    const prototype = (Object.getPrototypeOf(value) as object | null) ?? Object.prototype;
    if (!known.has(prototype)) known.set(prototype, find(chainFrom(prototype), value));
    return known.get(prototype)!;
  };
}
