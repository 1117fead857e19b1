// Which of an object's properties are state. Nothing here runs a getter of the app's, or evaluates a computed value.
import {
  isBoxedObservable,
  isComputedProp,
  isObservable,
  isObservableArray,
  isObservableMap,
  isObservableObject,
  isObservableProp,
  isObservableSet,
  type IObservableValue,
} from 'mobx';
import { kindOf } from '../../../core/values/kind';
import { isIndexLike, isObject } from '../mirror/contents';
import type { Shape } from '../mirror/library';

type Fields = Record<string, unknown>;

/** How many values are looked at to learn whether an object that is not observable holds one that is. */
const SEARCH_BUDGET = 200;

const accessorsByPrototype = /* @__PURE__ */ new WeakMap<object, readonly string[]>();
/** The functions that an object had when it was first seen. They are its methods; a later one is a value. */
const methodsByObject = /* @__PURE__ */ new WeakMap<object, ReadonlyMap<string, unknown>>();
const NO_METHODS: ReadonlyMap<string, unknown> = /* @__PURE__ */ new Map();

export function observableShape(value: unknown): Shape | undefined {
  if (isObservableObject(value) || isBoxedObservable(value)) return 'object';
  if (isObservableArray(value)) return 'array';
  if (isObservableMap(value)) return 'map';
  return isObservableSet(value) ? 'set' : undefined;
}

function plainShape(value: unknown): Shape | undefined {
  const kind = kindOf(value);
  if (kind === 'object' || kind === 'instance') return 'object';
  return kind === 'array' || kind === 'map' || kind === 'set' ? kind : undefined;
}

function* valuesIn(holder: object, shape: Shape): Generator<unknown> {
  if (shape !== 'object') yield* (holder as Set<unknown>).values();
  else for (const key of Object.keys(holder)) yield Object.getOwnPropertyDescriptor(holder, key)!.value;
}

function holdsObservable(value: object): boolean {
  const found: unknown[] = [value];
  for (const holder of found) {
    const shape = plainShape(holder);
    if (!shape) continue;
    for (const inner of valuesIn(holder as object, shape)) {
      // A window of another origin throws when MobX looks for its mark.
      if (kindOf(inner) !== 'opaque' && observableShape(inner)) return true;
      if (found.length < SEARCH_BUDGET) found.push(inner);
      // A root store is searched to its last field.
      else if (holder !== value || shape !== 'object') return false;
    }
  }
  return false;
}

export function shapeOf(value: object): Shape | undefined {
  if (kindOf(value) === 'opaque') return undefined;
  return observableShape(value) ?? (!isObservable(value) && holdsObservable(value) ? plainShape(value) : undefined);
}

/** `@observable accessor` puts a field on the prototype. */
function accessorsOf(prototype: object | null): readonly string[] {
  if (prototype === null || prototype === Object.prototype) return [];
  let names = accessorsByPrototype.get(prototype);
  if (!names) {
    const own = Object.getOwnPropertyNames(prototype).filter(
      (key) => Object.getOwnPropertyDescriptor(prototype, key)!.set !== undefined,
    );
    names = [...accessorsOf(Object.getPrototypeOf(prototype) as object | null), ...own];
    accessorsByPrototype.set(prototype, names);
  }
  return names;
}

function isStored(live: object, key: string): boolean {
  if (isObservableObject(live) && isObservableProp(live, key)) return !isComputedProp(live, key);
  const descriptor = Object.getOwnPropertyDescriptor(live, key);
  // `set(object, 5, value)` files the property under the number.
  if (descriptor && isIndexLike(key) && isObservableProp(live, Number(key))) return true;
  return descriptor?.enumerable === true && 'value' in descriptor;
}

function storedKeys(live: object): string[] {
  const accessors = accessorsOf(Object.getPrototypeOf(live) as object | null);
  const keys = accessors.length > 0 ? [...new Set([...accessors, ...Object.keys(live)])] : Object.keys(live);
  return keys.filter((key) => isStored(live, key));
}

function methodsOf(live: object, keys?: readonly string[]): ReadonlyMap<string, unknown> {
  let methods = methodsByObject.get(live);
  if (!methods) {
    const names = (keys ?? storedKeys(live)).filter((key) => typeof (live as Fields)[key] === 'function');
    methods = names.length > 0 ? new Map(names.map((key) => [key, (live as Fields)[key]])) : NO_METHODS;
    methodsByObject.set(live, methods);
  }
  return methods;
}

function holdsState(live: object, key: string, methods: ReadonlyMap<string, unknown>): boolean {
  const value = (live as Fields)[key];
  if (typeof value === 'function') return methods.get(key) !== value;
  // An atom, a reaction or a computed value leads into MobX's own graph.
  return !isObject(value) || kindOf(value) === 'opaque' || !isObservable(value) || observableShape(value) !== undefined;
}

export function fieldsOf(live: object): string[] {
  if (isBoxedObservable(live)) return ['value'];
  const keys = storedKeys(live);
  const methods = methodsOf(live, keys);
  return keys.filter((key) => holdsState(live, key, methods));
}

export function hasField(live: object, key: string): boolean {
  if (isBoxedObservable(live)) return key === 'value';
  return isStored(live, key) && holdsState(live, key, methodsOf(live));
}

export function getField(live: object, key: string): unknown {
  return isBoxedObservable(live) ? (live as IObservableValue<unknown>).get() : (live as Fields)[key];
}

export function setField(live: object, key: string, value: unknown): void {
  if (isBoxedObservable(live)) (live as IObservableValue<unknown>).set(value);
  else if (isStored(live, key) || !(key in live)) Reflect.set(live, key, value);
}

export function removeField(live: object, key: string): void {
  const method = methodsOf(live).get(key);
  if (method) Reflect.set(live, key, method);
  // A class's observable field is there for good.
  else if (kindOf(live) === 'object' || !(isBoxedObservable(live) || isObservableProp(live, key)))
    Reflect.deleteProperty(live, key);
}
