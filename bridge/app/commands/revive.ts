import type { PatchPath, PathSegment } from '../../../store/types/patch';
import { isRedactedKey } from '../../core/codec/redaction';
import { ABSENT, childOf, entriesOf, isGetterStandIn, segmentFor, viewOf } from '../../core/values/children';
import { copyField, emptyLike, putChild } from '../../core/values/copy';
import { deepEqual } from '../../core/values/equal';
import { IMMUTABLE_PREFIX, immutableName, refill } from '../../core/values/immutable';
import { findKey, idOf, type ItemKeys } from '../../core/values/item-keys';
import { classNameOf, functionName, hasFields, isContainer, kindOf, type Kind } from '../../core/values/kind';
import type { Placeholder } from '../../core/values/stand-ins';

/** Builds an instance of the named class from its saved fields. Returns `undefined` for a class it does not know. */
export type Revive = (className: string, fields: Record<string, unknown>) => unknown;

export interface Shortfall {
  readonly path: PatchPath;
  readonly reason: string;
}

/** The values at one place: the app's, the one that the panel sees of it, and the one that the saved run began with. */
export interface Counterparts {
  readonly live: unknown;
  readonly shown: unknown;
  readonly base: unknown;
}

export const NO_COUNTERPARTS: Counterparts = { live: ABSENT, shown: ABSENT, base: ABSENT };

const TYPED_ARRAY = /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/;

function rebuildBuiltIn({ kind, name, data, length }: Placeholder): unknown {
  if (kind === 'url') return name === 'URLSearchParams' ? new URLSearchParams(data) : new URL(data);
  const elements = data === '' ? [] : data.split(',');
  if (kind !== 'binary' || elements.length !== length) return ABSENT;
  if (name === 'ArrayBuffer') return Uint8Array.from(elements, Number).buffer;
  const type = TYPED_ARRAY.test(name)
    ? (Reflect.get(globalThis, name) as { from(items: unknown[]): unknown } | undefined)
    : undefined;
  return type ? type.from(elements.map<unknown>(name.startsWith('Big') ? BigInt : Number)) : ABSENT;
}

/** A minifier renames classes, so between such a build and another only the fields can tell. */
function isOfClass(live: object, className: string, fields: object): boolean {
  const isMinified = (name: string): boolean => name.length <= 3;
  const liveName = classNameOf(live);
  if (liveName === className) return true;
  const hasSameFields = Object.keys(live).join() === Object.keys(fields).join();
  return kindOf(live) === 'instance' && isMinified(className) && !isMinified(liveName) && hasSameFields;
}

function describeStandIn({ kind, name }: Placeholder): string {
  if (kind === 'function') return `the function ${name || '(unnamed)'} was not saved`;
  if (kind === 'opaque' || kind === 'getter') return `a ${name || 'getter'} was not saved`;
  return kind === 'redacted' ? 'it was redacted' : 'only a part of it was saved';
}

/** Turns a decoded state back into one that an app can run on, taking from the live state what was never saved. */
export class Reviver {
  readonly shortfalls: Shortfall[] = [];
  private readonly revive: Revive | undefined;
  private readonly built = new Map<unknown, unknown>();
  private readonly prototypes = new Map<string, object>();
  private readonly itemKeys: ItemKeys;
  /** One of the app's Immutable.js collections of each type, to build others from. */
  private readonly samples = new Map<string, object>();
  private readonly rowsById = new Map<unknown, { key: string | undefined; rows: Map<unknown, unknown> }>();
  private readonly path: PathSegment[] = [];

  constructor(revive: Revive | undefined, itemKeys: ItemKeys = []) {
    this.itemKeys = itemKeys;
    this.revive = revive;
  }

  restore(saved: unknown, counterparts: Counterparts): unknown {
    const { live, shown, base } = counterparts;
    const kind = kindOf(saved);
    // What a sanitizer put there is not the app's value.
    if (live !== ABSENT && !isContainer(kind) && !Object.is(shown, live) && deepEqual(saved, shown)) return live;
    // What the saved run never changed follows the code.
    if (live !== ABSENT && base !== ABSENT && deepEqual(saved, base)) return live;
    if ((kind === 'date' || kind === 'regexp') && deepEqual(saved, live)) return live;
    if (kind === 'placeholder') return this.restoreStandIn(saved as Placeholder, live);
    if (typeof saved === 'symbol' && Symbol.keyFor(saved) === undefined) {
      if (typeof live === 'symbol' && live.description === saved.description) return live;
      this.fallShort('it is a new symbol with the same description');
    }
    if (!isContainer(kind)) return saved;
    if (!this.built.has(saved)) {
      const result = kind === 'instance' ? {} : emptyLike(saved as object, kind);
      this.built.set(saved, result);
      const collection = this.collectionName(saved as object, live);
      const inner = collection ? { live: viewOf(live), shown: viewOf(shown), base } : counterparts;
      this.fill(result, saved as object, kind, inner);
      if (collection) this.built.set(saved, this.restoreCollection(collection, result, live));
      else if (kind === 'instance')
        this.built.set(saved, this.restoreInstance(classNameOf(saved as object), result, live));
    }
    return this.built.get(saved);
  }

  private fill(result: object, saved: object, kind: Kind, { live, shown, base }: Counterparts): void {
    const childIn = (container: unknown, key: unknown, child: unknown): unknown => {
      const containerKind = kindOf(container);
      if (kind === 'array' && containerKind === kind) return this.findRow(container as unknown[], key as number, child);
      return containerKind === kind || (hasFields(kind) && hasFields(containerKind))
        ? childOf(container, containerKind, key)
        : ABSENT;
    };
    for (const [key, child] of entriesOf(saved, kind)) {
      this.path.push(segmentFor(kind, key));
      const liveChild = childIn(live, key, child);
      const shownChild = shown === live ? liveChild : childIn(shown, key, child);
      const baseChild = childIn(base, key, child);
      const isGoneFromCode =
        kind === 'object' && kindOf(live) === kind && liveChild === ABSENT && deepEqual(child, baseChild);
      if (isRedactedKey(key)) this.fallShort('its key was redacted, so it is left out');
      else if (isGetterStandIn(child) && isGetterStandIn(liveChild)) copyField(result, live as object, key);
      else if (!isGoneFromCode) {
        const restored = this.restore(child, { live: liveChild, shown: shownChild, base: baseChild });
        putChild(result, kind, kind === 'map' ? this.restore(key, NO_COUNTERPARTS) : key, restored);
      }
      this.path.pop();
    }
    if (kind !== 'object' || kindOf(live) !== 'object') return;
    for (const [key, child] of entriesOf(live as object, kind)) {
      if (childOf(saved, kind, key) !== ABSENT) continue;
      const isNewInCode = kindOf(base) === 'object' && childOf(base, kind, key) === ABSENT;
      const isSanitizedAway = kindOf(shown) === 'object' && childOf(shown, kind, key) === ABSENT;
      if (typeof child === 'function' || isNewInCode || isSanitizedAway) copyField(result, live as object, key);
    }
  }

  /** By key where rows have one, so that a row never gets another row's function or secret. */
  private findRow(list: unknown[], index: number, saved: unknown): unknown {
    if (!this.rowsById.has(list)) {
      const key = findKey([list], this.itemKeys) ?? 'id';
      this.rowsById.set(list, { key, rows: new Map(list.map((row) => [idOf(row, key), row])) });
    }
    const { key, rows } = this.rowsById.get(list)!;
    const id = idOf(saved, key);
    if (id === idOf(list[index], key)) return childOf(list, 'array', index);
    return (id !== undefined && rows.get(id)) || ABSENT;
  }

  private restoreStandIn(standIn: Placeholder, live: unknown): unknown {
    const builtIn = rebuildBuiltIn(standIn);
    if (builtIn !== ABSENT) return builtIn;
    const hasLive = live !== ABSENT && kindOf(live) !== 'placeholder';
    if (standIn.kind === 'function' && typeof live === 'function' && standIn.name === functionName(live)) return live;
    this.fallShort(
      `${describeStandIn(standIn)}, so ${hasLive ? "the app's current value stays" : 'it will be undefined'}`,
    );
    return hasLive ? live : undefined;
  }

  /** The Immutable.js type of a saved value. A Set, and a Map with keys other than texts, do not say it themselves. */
  private collectionName(saved: object, live: unknown): string | undefined {
    const liveName = kindOf(live) === 'instance' ? immutableName(live as object) : undefined;
    if (liveName) this.samples.set(liveName, live as object);
    const name = classNameOf(saved);
    if (name.startsWith(IMMUTABLE_PREFIX)) return name;
    return liveName && kindOf(viewOf(live)) === kindOf(saved) && kindOf(saved) !== 'instance' ? liveName : undefined;
  }

  private restoreCollection(name: string, contents: object, live: unknown): unknown {
    // Each Record class has keys of its own, so only one with the same keys can serve.
    const sample = this.samples.get(name);
    const fits = (record: object): boolean =>
      Object.keys(contents).every((key) => Object.hasOwn(viewOf(record) as object, key));
    if (sample && (!name.endsWith('Record') || fits(sample))) {
      const collection = refill(sample, contents);
      return deepEqual(collection, live) ? live : collection;
    }
    const revived = this.revive?.(name, contents as Record<string, unknown>);
    if (revived === undefined) this.fallShort(`no revive hook knows ${name}, so it becomes plain data`);
    return revived ?? contents;
  }

  private restoreInstance(className: string, fields: object, live: unknown): unknown {
    const revived = this.revive?.(className, fields as Record<string, unknown>);
    if (revived !== undefined) return revived;
    if (hasFields(kindOf(live)) && isOfClass(live as object, className, fields)) {
      this.prototypes.set(className, Object.getPrototypeOf(live) as object);
      if (deepEqual(fields, Object.fromEntries(entriesOf(live as object, kindOf(live)) as Iterable<[string, unknown]>)))
        return live;
    }
    const prototype = this.prototypes.get(className);
    this.fallShort(
      `no revive hook knows ${className}, so it ${prototype ? 'is rebuilt without its constructor' : 'becomes a plain object'}`,
    );
    return prototype ? Object.setPrototypeOf(fields, prototype) : fields;
  }

  private fallShort(reason: string): void {
    this.shortfalls.push({ path: [...this.path], reason });
  }
}
