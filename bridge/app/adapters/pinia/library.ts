import { isReactive, isReadonly, isRef, reactive, shallowReactive, toRaw } from 'vue';
import { kindOf } from '../../../core/values/kind';
import { isObject } from '../mirror/contents';
import type { Library, Shape } from '../mirror/library';
import { VueWatcher, type OnWrite } from './watcher';

type Fields = Record<string, unknown>;

/**
 * Vue exports no way to hold back effects or to pause tracking. It does both around a reactive array's `push`,
 * also where the array has a `push` of its own.
 */
const batcher = /* @__PURE__ */ shallowReactive(
  /* @__PURE__ */ Object.assign([], { push: (run: () => void) => run() }),
) as { push(run: () => void): void };

function batch<Result>(run: () => Result): Result {
  let outcome: { result: Result } | { error: unknown } | undefined;
  batcher.push(() => {
    // An error that passed through Vue here would leave its batch open.
    try {
      outcome = { result: run() };
    } catch (error) {
      outcome = { error };
    }
  });
  if ('error' in outcome!) throw outcome.error;
  return outcome!.result;
}

const isComputed = (value: unknown): boolean => isRef(value) && 'effect' in value;

/** A setup store may return another store, whose state is listed under its own id. */
const isStore = (value: object): boolean => '$onAction' in toRaw(value) && '_p' in toRaw(value);

/** Vue hands out a proxy for whatever it follows, so `markRaw` and shallow values come as they are. */
function shapeOf(value: object): Shape | undefined {
  if (kindOf(value) === 'opaque' || isReadonly(value)) return undefined;
  // Arrays and Maps do not unwrap the refs in them.
  if (isRef(value)) return isComputed(value) ? undefined : 'object';
  if (!isReactive(value) || isStore(value)) return undefined;
  const kind = kindOf(toRaw(value));
  if (kind === 'array' || kind === 'map' || kind === 'set') return kind;
  return kind === 'object' || kind === 'instance' ? 'object' : undefined;
}

function hasField(live: object, key: string): boolean {
  if (isRef(live)) return key === 'value';
  const descriptor = Object.getOwnPropertyDescriptor(toRaw(live), key);
  if (!descriptor?.enumerable || !('value' in descriptor)) return false;
  const { value } = descriptor as { value: unknown };
  return !isObject(value) || kindOf(value) === 'opaque' || !(isComputed(value) || isStore(value));
}

function setField(live: object, key: string, value: unknown): void {
  const held = isRef(live) ? live : (toRaw(live) as Fields)[key];
  if (!isRef(held)) Reflect.set(live, key, value);
  else if (!isReadonly(held)) held.value = value;
}

function removeField(live: object, key: string): void {
  // The store and its components are tied to the ref itself.
  if (!isRef(live) && !isRef((toRaw(live) as Fields)[key])) Reflect.deleteProperty(live, key);
}

export function vueLibrary(onWrite: OnWrite): Library {
  const library: Library = {
    shapeOf,
    liveFor: (value) => (kindOf(value) === 'object' || Array.isArray(value) ? reactive(value as object) : undefined),
    fieldsOf: (live) => (isRef(live) ? ['value'] : Object.keys(toRaw(live)).filter((key) => hasField(live, key))),
    hasField,
    getField: (live, key) => (live as Fields)[key],
    setField,
    removeField,
    watch: (live, shape, marker) => new VueWatcher(library, live, shape, marker, onWrite),
    untracked: batch,
    batch,
  };
  return library;
}
