// Checks on what an adapter that is not one of ours reports.
import { PatchWriter } from '../../../store/core/patch-writer';
import type { Patch } from '../../../store/types/patch';
import { netChanges } from '../../core/diff/net-changes';
import type { OwnChange } from '../adapters/own-adapter';

const BY_STACK = { prefix: '' };

/** `subscribe: store.subscribe` has `report` called with whatever that store gives its listeners, such as its state. */
export function readChange(given: unknown, state: unknown): OwnChange {
  const { label, action, patches } = (typeof given === 'object' && given !== state ? (given ?? {}) : {}) as OwnChange;
  const isNamed = typeof label === 'string';
  return {
    action,
    patches,
    ...(isNamed ? { label } : action === undefined && { namedByStack: BY_STACK }),
  };
}

/** A copy of the patches with their true old values, if they lead from one state to the other. */
export function fitPatches(patches: readonly Patch[], previous: unknown, state: unknown): Patch[] | undefined {
  try {
    const writer = new PatchWriter(previous);
    const fitted = patches.map((patch): Patch => {
      if (!['add', 'replace', 'remove'].includes(patch.op)) throw new TypeError('no such operation');
      return { ...patch, path: [...patch.path], previous: writer.apply(patch) };
    });
    return netChanges(writer.finish(), state).length === 0 ? fitted : undefined;
  } catch {
    return undefined;
  }
}
