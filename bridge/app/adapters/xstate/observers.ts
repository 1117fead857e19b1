import type { MethodHooks } from '../apollo/method-hooks';
import type { Actor, Observer } from './actor';

/** XState drops an actor's subscribers as it ends. They are still on the screen, and must hear of a jump. */
const dropped = /* @__PURE__ */ new WeakMap<Actor, Set<Observer>>();

export function rememberObservers(actor: Actor, hooks: MethodHooks): void {
  const { observers } = actor;
  hooks.add(observers, 'clear', (call) => {
    dropped.set(actor, new Set([...(dropped.get(actor) ?? []), ...observers]));
    return call();
  });
  hooks.add(observers, 'delete', (call, observer: Observer) => (dropped.get(actor)?.delete(observer), call()));
}

export function readmitObservers(actor: Actor): void {
  for (const observer of dropped.get(actor) ?? []) actor.observers.add(observer);
  dropped.delete(actor);
}

/** Every subscriber hears, also after one has thrown. Then the first error is thrown. */
export function notifyObservers(actors: Iterable<Actor>): void {
  const errors: unknown[] = [];
  for (const actor of actors)
    for (const observer of actor.observers) {
      try {
        observer.next?.(actor._snapshot);
      } catch (error) {
        errors.push(error);
      }
    }
  if (errors.length > 0) throw errors[0];
}
