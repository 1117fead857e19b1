import type { Adapter } from '../adapter';
import { isObject } from '../mirror/contents';
import { Mirror } from '../mirror/mirror';
import { OWN, type OwnAdapter } from '../own-adapter';
import { followActions, type Actions } from './actions';
import { observableShape, shapeOf } from './fields';
import { mobxLibrary } from './library';

/** Adapts a MobX store, or an object that holds several, for `connectDevtools`. */
export function fromMobx(root: object): Adapter {
  if (!isObject(root) || !shapeOf(root)) {
    throw new TypeError('fromMobx takes an observable, or an object that holds observables, such as a root store.');
  }
  // It announces nothing, but has few fields, and may be given another store later.
  const isPlainRoot = !observableShape(root) && shapeOf(root) === 'object';
  const unheard = new Set<object>();
  let actions: Actions | undefined;
  const library = mobxLibrary(unheard, () => actions?.noteWrite());
  const mirror: Mirror = new Mirror(library, root, () => {
    actions = followActions((call) => {
      if (isPlainRoot) mirror.markWhole(root);
      mirror.flush(call);
    });
    return actions.stop;
  });

  function refresh(): void {
    for (const live of unheard) mirror.markWhole(live);
    mirror.flush();
  }

  const adapter: OwnAdapter = {
    [OWN]: true,
    name: 'MobX',
    store: root,
    restoresInPlace: true,
    states: 'lazy',
    innerFrames: 4,
    read: () => mirror.read(),
    subscribe: (report, host) => mirror.subscribe(report, host !== undefined),
    restore: (state, move) => mirror.restore(state, move),
    refresh,
  };
  return adapter;
}
