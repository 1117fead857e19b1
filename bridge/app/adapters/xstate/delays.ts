import type { MethodHooks } from '../apollo/method-hooks';
import { isWithin, machineOf, type Actor, type ActorEvent, type Delayed, type StateNode, type System } from './actor';

interface PastDelay extends Delayed {
  readonly dueAt: number;
  readonly handle: unknown;
}

/** Gives the past a scheduler of its own, so that it can neither cancel nor replace the present's delayed events. */
export class Delays {
  private readonly system: System;
  private readonly ofPresent: ReadonlySet<ActorEvent>;
  private readonly ofPast = new Set<PastDelay>();

  constructor(root: Actor, hooks: MethodHooks) {
    const { system } = root;
    this.system = system;
    this.ofPresent = new Set(this.scheduled().map(({ event }) => event));
    hooks.add(system.scheduler, 'schedule', (call, ...args: Parameters<System['scheduler']['schedule']>) => {
      const [source, target, event, delay, id] = args;
      if (!isWithin(source, root)) return call();
      // A copy, so that a constant event is not taken for the present's.
      const fire = (): void => (this.ofPast.delete(entry), system._relay(source, target, { ...event }));
      const handle = system._clock.setTimeout(fire, delay);
      const entry: PastDelay = { source, target, event, id, handle, dueAt: Date.now() + delay };
      return void this.ofPast.add(entry);
    });
    for (const method of ['cancel', 'cancelAll'])
      hooks.add(system.scheduler, method, (call, source: Actor, id?: string) =>
        isWithin(source, root)
          ? this.cancelPast((entry) => entry.source === source && (id === undefined || entry.id === id))
          : call(),
      );
  }

  /** Whether a timer of the present has just fired with this event. */
  isDue(event: ActorEvent): boolean {
    return this.ofPresent.has(event) && !this.scheduled().some((entry) => entry.event === event);
  }

  cancelPast(matches: (entry: Delayed) => boolean = () => true): void {
    for (const entry of this.ofPast) {
      if (!matches(entry)) continue;
      this.system._clock.clearTimeout(entry.handle);
      this.ofPast.delete(entry);
    }
  }

  /** Call once the hooks are removed. Returns the delayed transitions that start from the beginning. */
  fitTo(actor: Actor, left: readonly StateNode[], entered: readonly StateNode[]): string[] {
    const { scheduler } = this.system;
    const own = [...this.ofPast].filter(({ source }) => source === actor);
    for (const { eventType } of left.flatMap(({ after }) => after)) scheduler.cancel(actor, eventType);
    for (const { target, event, id, dueAt } of own) {
      if (id !== undefined) scheduler.cancel(actor, id);
      scheduler.schedule(actor, target, event, Math.max(0, dueAt - Date.now()), id);
    }
    const restarted = new Map(entered.flatMap(({ after }) => after).map(({ eventType, delay }) => [eventType, delay]));
    for (const { id } of own) restarted.delete(id!);
    for (const [type, name] of restarted) {
      const given = typeof name === 'number' ? name : machineOf(actor)!.implementations.delays[name];
      const event = { type };
      const delay =
        typeof given === 'function' ? given({ context: actor._snapshot['context'], event, self: actor }) : given;
      scheduler.schedule(actor, actor, event, delay ?? 0, type);
    }
    return [...restarted.keys()];
  }

  private scheduled(): Delayed[] {
    return Object.values(this.system._snapshot._scheduledEvents);
  }
}
