import { MethodHooks } from '../apollo/method-hooks';
import { OWN, type Host, type Move, type OwnAdapter, type Report } from '../own-adapter';
import { isWithin, machineOf, treeOf, type Actor, type ActorEvent, type Snapshot } from './actor';
import { notifyObservers, rememberObservers } from './observers';
import { States, type ActorState } from './states';
import { Stay } from './stay';

const LIFE_CYCLE = new Set(['xstate.init', 'xstate.stop']);

export class XStateAdapter implements OwnAdapter<ActorState> {
  readonly [OWN] = true as const;
  readonly name: string;
  readonly asksFirst: boolean = true;
  readonly innerFrames: number = 12;
  readonly store: Actor;
  private readonly actors: States;
  private readonly reports = new Set<Report>();
  private readonly systemHooks = new MethodHooks();
  private readonly watched = new Map<Actor, MethodHooks>();
  private host: Host | undefined;
  private stay: Stay | undefined;
  private reported: ActorState | undefined;
  /** The adapter is changing the actors itself. */
  private isMuted = false;

  constructor(actor: Actor) {
    this.store = actor;
    this.actors = new States(actor);
    const machineId = machineOf(actor)?.id;
    const otherwise = machineId === undefined || machineId === '(machine)' ? 'XState actor' : machineId;
    this.name = actor.id === actor.sessionId ? otherwise : actor.id;
  }

  read(): ActorState {
    return this.actors.read();
  }

  subscribe(report: Report, host?: Host): () => void {
    const { reports, systemHooks } = this;
    this.host = host ?? this.host;
    if (reports.size === 0)
      systemHooks.add(this.store.system, '_relay', (call, _: unknown, target: Actor, event: ActorEvent) => {
        const isRefused = this.watched.has(target) && this.host?.admit(this.nameOf(target, event)) === false;
        return isRefused ? undefined : call();
      });
    reports.add(report);
    this.watchTree();
    this.reported = this.read();
    return () => {
      if (!reports.delete(report) || reports.size > 0) return;
      this.afterTravel();
      systemHooks.remove();
      this.watchTree();
      this.host = undefined;
    };
  }

  beforeTravel(): void {
    this.stay ??= new Stay(this.store, this.actors);
  }

  restore(state: ActorState, move?: Move): void {
    this.beforeTravel();
    const stay = this.stay!;
    const isFinal = move ? move.isPresent && !this.host?.isAway() : stay.isDeparture(state);
    let changed: Actor[] = [];
    this.mute(() => (changed = stay.show(state, isFinal && move !== undefined)));
    this.watchTree();
    this.reported = this.read();
    try {
      // A child with `syncSnapshot` would tell its parent, whose `onSnapshot` would then run.
      this.withoutEvents(
        (source) => isWithin(source, this.store) && !source!.mailbox._current,
        () => notifyObservers(changed),
      );
    } finally {
      if (isFinal) this.afterTravel();
    }
  }

  afterTravel(): void {
    const { stay } = this;
    if (!stay) return;
    this.stay = undefined;
    const notice = stay.end((work) => this.mute(work));
    this.host?.notify('xstate', notice);
    // A subscriber may have answered an actor's end with an event.
    this.tell(this.store, { type: 'xstate.stop' }, false);
  }

  private mute(work: () => void): void {
    this.isMuted = true;
    try {
      this.withoutEvents((source) => isWithin(source, this.store), work);
    } finally {
      this.isMuted = false;
    }
  }

  private withoutEvents(isFrom: (source: Actor | undefined) => boolean, work: () => void): void {
    const hooks = new MethodHooks();
    hooks.add(this.store.system, '_relay', (call, source?: Actor) => (isFrom(source) ? undefined : call()));
    try {
      work();
    } finally {
      hooks.remove();
    }
  }

  private watchTree(): void {
    const { watched } = this;
    const tree = this.reports.size > 0 ? treeOf(this.store) : new Set<Actor>();
    for (const [actor, hooks] of watched) if (!tree.has(actor) && watched.delete(actor)) hooks.remove();
    for (const actor of tree) if (!watched.has(actor)) watched.set(actor, this.watch(actor));
  }

  /** XState's own inspection tells of a parent's event only after all that it caused, and not at all if it threw. */
  private watch(actor: Actor): MethodHooks {
    const hooks = new MethodHooks();
    hooks.add(actor, 'update', (call, snapshot: Snapshot, event: ActorEvent) => {
      const hasNewChildren = snapshot.children !== actor._snapshot.children;
      actor._snapshot = snapshot;
      if (hasNewChildren) this.watchTree();
      this.tell(actor, event, !LIFE_CYCLE.has(event.type) || actor === this.store);
      return call();
    });
    hooks.add(actor, '_error', (call) => {
      this.tell(actor, actor.mailbox._current?.value ?? { type: 'xstate.error' }, false);
      return call();
    });
    rememberObservers(actor, hooks);
    return hooks;
  }

  private tell(actor: Actor, event: ActorEvent, evenIfUnchanged: boolean): void {
    if (this.isMuted) return;
    const state = this.read();
    if (state === this.reported && !evenIfUnchanged) return;
    this.reported = state;
    for (const report of this.reports) report({ ...this.nameOf(actor, event), state });
  }

  private nameOf(actor: Actor, event: ActorEvent): { label: string; action: unknown } {
    const label = actor === this.store ? event.type : `${actor.id}: ${event.type}`;
    // The snapshot in this event leads to its whole machine, and the state has it already.
    const action = event.type.startsWith('xstate.snapshot.') ? { type: event.type } : this.actors.refs.toText(event);
    return { label, action };
  }
}
