import { isInstanceOverPlain, isObject, isPlain, kindOf, MARKER, type Kind } from './classify';
import { formatPath } from './errors';
import { addSymbols, type Fields } from './objects';
import { pathOf, type Step } from './step';

declare const process: { readonly env: { readonly NODE_ENV?: string } };

interface Checks {
  /** Before an object is merged. */
  fields(update: Fields): void;
  /** Before a value takes another's place. */
  assignment(step: Step, kind: Kind, target: Kind): void;
  /** After an updater has returned `undefined`. */
  missingResult(store: { getState(): unknown }): void;
}

/** The fields of the current object that the update lacks. */
export const droppedFields = ({ current, update }: Step): string[] =>
  Object.keys(current as object).filter((key) => !(key in (update as object)));

function createChecks(): Checks {
  // Each class and each store is warned of once.
  const warned = new WeakSet<object>();
  function warnOnce(subject: object, message: string): void {
    if (!warned.has(subject)) console.warn(`Mcrel: ${message}`);
    warned.add(subject);
  }
  return {
    fields(update) {
      for (const key of addSymbols<never>([], update)) {
        if (kindOf(update[key], []) === MARKER)
          console.warn(`Mcrel: the value of ${String(key)} is assigned whole, so it cannot be a marker.`);
      }
    },
    assignment(step, kind, target) {
      if (isPlain(kind) || !isInstanceOverPlain(step.update, kind, target)) return;
      const dropped = droppedFields(step);
      if (dropped.length === 0) return;
      warnOnce(
        kind as object,
        `an instance took the place of the object at ${formatPath(pathOf(step))}, and dropped ${dropped.join(', ')}. ` +
          'Spread the instance to merge its fields, or write replace(instance) if that is meant.',
      );
    },
    missingResult(store) {
      if (!isObject(store.getState())) return;
      warnOnce(
        store,
        'an updater returned nothing, so the whole state is now undefined. ' +
          'Return {} for no change, or replace(undefined) if that is meant. A StrictStore takes it as no change.',
      );
    },
  };
}

/** Warnings, which bundlers drop from a production build. */
export let checks: Checks | undefined;

try {
  if (process.env.NODE_ENV !== 'production') checks = createChecks();
} catch {
  // Without a bundler there is no `process`.
}
