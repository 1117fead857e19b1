import {
  _allowStateReadsEnd,
  _allowStateReadsStart,
  intercept,
  isBoxedObservable,
  isObservableProp,
  observe,
  runInAction,
  untracked,
  type IArrayDidChange,
  type IMapDidChange,
  type IObjectDidChange,
  type ISetDidChange,
} from 'mobx';
import { isInstance } from '../mirror/contents';
import type { Library, Marker, Shape, Watcher } from '../mirror/library';
import { fieldsOf, getField, hasField, observableShape, removeField, setField, shapeOf } from './fields';

type DidChange = IArrayDidChange | IMapDidChange | IObjectDidChange | ISetDidChange;

function mark(marker: Marker, live: object, change: DidChange): void {
  if (change.type === 'splice') {
    const isOverwrite = change.addedCount === change.removedCount;
    for (let at = 0; at < (isOverwrite ? change.addedCount : 1); at++) marker.markKey(live, change.index + at);
    if (!isOverwrite) marker.markOrder(live);
  } else if ('index' in change) marker.markKey(live, change.index);
  else if (change.type === 'delete' || change.type === 'remove') marker.markOrder(live);
  else if (change.observableKind === 'object') marker.markKey(live, String(change.name));
  else if ('name' in change) marker.markKey(live, change.name);
  // MobX 6 names the object that a set was given, and not the observable that it made of it.
  else if (typeof change.newValue === 'object' || typeof change.newValue === 'function') marker.markOrder(live);
  else marker.markKey(live, change.newValue);
}

/**
 * Listens with `observe`, which does not count as an observer, so `onBecomeObserved` and `enforceActions` act as before.
 * `unheard` gets the objects that can change with no event. `onWrite` is called before and after each write.
 */
export function mobxLibrary(unheard: Set<object>, onWrite: () => void): Library {
  const beforeWrite = <Change>(change: Change): Change => (onWrite(), change);

  function watch(live: object, shape: Shape, marker: Marker): Watcher {
    if (!observableShape(live)) {
      unheard.add(live);
      return { stop: () => void unheard.delete(live) };
    }
    const isBox = isBoxedObservable(live);
    const hasPlainFields =
      !isBox && isInstance(live, shape) && fieldsOf(live).some((key) => !isObservableProp(live, key));
    // `replace` can reorder a map with no event.
    if (hasPlainFields || shape === 'map') unheard.add(live);
    const stopIntercepting = intercept(live, beforeWrite);
    const stopObserving = observe(live, (change) => {
      if (isBox || hasPlainFields) marker.markWhole(live);
      else mark(marker, live, change);
      onWrite();
    });
    return {
      stop() {
        unheard.delete(live);
        stopIntercepting();
        stopObserving();
      },
    };
  }

  function readFreely<Result>(read: () => Result): Result {
    // Otherwise `observableRequiresReaction` would warn of each read.
    const wasAllowed = _allowStateReadsStart(true);
    try {
      return untracked(read);
    } finally {
      _allowStateReadsEnd(wasAllowed);
    }
  }

  return {
    shapeOf,
    fieldsOf,
    hasField,
    getField,
    setField,
    removeField,
    watch,
    untracked: readFreely,
    batch: runInAction,
  };
}
