type Method = (...args: unknown[]) => unknown;

interface Link {
  /** The object's own property from before the hook, if it had one. */
  readonly covered: PropertyDescriptor | undefined;
  isRemoved: boolean;
}

const links = /* @__PURE__ */ new WeakMap<object, Link>();

function uncover(target: object, name: string): void {
  for (let link; (link = links.get(Reflect.get(target, name) as object))?.isRemoved;) {
    if (link.covered) Object.defineProperty(target, name, link.covered);
    else if (Object.hasOwn(target, name)) Reflect.deleteProperty(target, name);
    else return;
  }
}

/** Wraps methods of single objects. A hook that other code has wrapped in turn cannot be taken out, and goes idle. */
export class MethodHooks {
  private readonly removers: (() => void)[] = [];

  /** `around` gets the original call, and then its arguments. A method that the object lacks is left out. */
  add<Args extends unknown[]>(
    target: object,
    name: string,
    around: (call: () => unknown, ...args: Args) => unknown,
  ): void {
    const original = Reflect.get(target, name) as Method | undefined;
    if (typeof original !== 'function') return;
    const link: Link = { covered: Object.getOwnPropertyDescriptor(target, name), isRemoved: false };
    const hook = function (this: unknown, ...args: unknown[]): unknown {
      const call = (): unknown => original.apply(this, args);
      return link.isRemoved ? call() : around(call, ...(args as Args));
    };
    links.set(hook, link);
    const enumerable = link.covered?.enumerable ?? false;
    Object.defineProperty(target, name, { value: hook, configurable: true, writable: true, enumerable });
    this.removers.push(() => ((link.isRemoved = true), uncover(target, name)));
  }

  remove(): void {
    for (const remove of this.removers.splice(0)) remove();
  }
}
