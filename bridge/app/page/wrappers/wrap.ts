export type Method = (...args: unknown[]) => unknown;

/** `call` calls the original with the same `this`, and with the same arguments unless it is given others. */
export type Detour<Self> = (call: (args?: unknown[]) => unknown, args: unknown[], self: Self) => unknown;

/** A proxy keeps the original's name, length and properties, such as those that a fake clock puts there. */
export function wrapMethod<Self>(holder: object | undefined, name: PropertyKey, detour: Detour<Self>): void {
  const original: unknown = holder && Reflect.get(holder, name);
  if (typeof original !== 'function') return;
  const apply = (target: Method, self: Self, args: unknown[]): unknown =>
    detour((others = args) => Reflect.apply(target, self, others), args, self);
  Reflect.set(holder!, name, new Proxy(original as Method, { apply }));
}

/** `create` makes the instance, with the same arguments unless it is given others. */
export function wrapClass<Instance extends object>(
  name: string,
  detour: (create: (args?: unknown[]) => Instance, args: unknown[]) => Instance,
): void {
  const original: unknown = Reflect.get(globalThis, name);
  if (typeof original !== 'function') return;
  const wrapper: object = new Proxy(original, {
    construct: (target, args, newTarget) =>
      detour(
        (others = args) => Reflect.construct(target, others, newTarget === wrapper ? target : newTarget) as Instance,
        args,
      ),
  });
  Reflect.set(globalThis, name, wrapper);
  if (original.prototype?.constructor === original) Reflect.set(original.prototype, 'constructor', wrapper);
}

/** Tells of each new instance of a global class, before the app can add a listener to it. */
export function onConstruct<Instance extends object>(
  name: string,
  hear: (instance: Instance, args: unknown[]) => void,
): void {
  wrapClass<Instance>(name, (create, args) => {
    const instance = create();
    hear(instance, args);
    return instance;
  });
}

export const prototypeOf = (name: string): object | undefined =>
  (Reflect.get(globalThis, name) as { prototype?: object } | undefined)?.prototype;

/** Wraps an accessor's getter or setter. */
export function wrapAccessor<Self>(holder: object, name: string, side: 'get' | 'set', detour: Detour<Self>): void {
  const descriptor = Object.getOwnPropertyDescriptor(holder, name);
  if (!descriptor?.configurable) return;
  wrapMethod(descriptor, side, detour);
  Object.defineProperty(holder, name, descriptor);
}

export function absolute(address: unknown): string {
  try {
    return new URL(String(address), document.baseURI).href;
  } catch {
    return 'invalid:';
  }
}

/** For dispatching it later. Chromium would remember that the event itself was stopped. */
export const copyOf = (event: Event): Event => new (event.constructor as typeof Event)(event.type, event);
