import { messageOf } from '../../../core/message-of';
import { inMicrotask } from '../../../core/runtime';
import { shareUnchanged } from '../../../core/values/share';
import { MethodHooks } from '../apollo/method-hooks';
import { NotFollowed } from '../own-adapter';
import { isWithin, machineOf, NOT_STARTED, RUNNING, STOPPED, treeOf } from './actor';
import type { Actor, ActorEvent, Snapshot } from './actor';
import { Delays } from './delays';
import { notifyObservers, readmitObservers } from './observers';
import type { ActorState, States } from './states';

/** An actor as the present left it. */
interface Kept {
  readonly snapshot: Snapshot;
  readonly state: ActorState;
  readonly processingStatus: number;
}

interface Place {
  readonly state: ActorState;
  readonly children: Record<string, Actor>;
}

/** Each is sent only once, so the past must not use it up. */
const OUTCOME = /^xstate\.(promise\.|observable\.(complete|error))/;

/**
 * Shows other states in the present's own actors, which the app has subscribed to. Until `end`, none of them can really
 * be stopped. A child that has ended since is shown by a stand-in, which takes events but runs no promise or callback.
 */
export class Stay {
  private readonly root: Actor;
  private readonly states: States;
  private readonly hooks = new MethodHooks();
  private readonly kept = new Map<Actor, Kept>();
  private readonly standIns = new WeakSet<Actor>();
  private readonly delays: Delays;
  private readonly waiting: [Actor | undefined, Actor, ActorEvent][] = [];

  constructor(root: Actor, states: States) {
    this.root = root;
    this.states = states;
    this.delays = new Delays(root, this.hooks);
    for (const actor of treeOf(root)) {
      const { _snapshot: snapshot, _processingStatus: processingStatus } = actor;
      this.kept.set(actor, { snapshot, processingStatus, state: states.read(actor) });
      this.protect(actor);
    }
    this.hooks.add(root.system, '_relay', (call, source: Actor | undefined, target: Actor, event: ActorEvent) => {
      const isOutcome = this.kept.has(target) && OUTCOME.test(event.type);
      const waits = isOutcome || (isWithin(source, root) && this.delays.isDue(event));
      return waits ? void this.waiting.push([source, target, event]) : call();
    });
  }

  isDeparture(state: ActorState): boolean {
    const before = this.kept.get(this.root)!.state;
    return shareUnchanged(state, before) === before;
  }

  /** Returns the actors whose subscribers have yet to hear. With `keepsPast`, the past's delayed events go on. */
  show(state: ActorState, keepsPast: boolean): Actor[] {
    const { system } = this.root;
    const shown = treeOf(this.root);
    const snapshots = this.plan(state, shown);
    if (!keepsPast) this.delays.cancelPast();
    for (const actor of shown) {
      if (!snapshots.has(actor) && !this.kept.has(actor) && !this.standIns.has(actor)) actor._stop();
      system._unregister(actor);
    }
    const changed = [...snapshots].flatMap(([actor, snapshot]) => (actor._snapshot === snapshot ? [] : [actor]));
    for (const [actor, snapshot] of snapshots) {
      actor._snapshot = snapshot;
      readmitObservers(actor);
      const isOrphan = actor !== this.root && actor._parent!._processingStatus === STOPPED;
      if (snapshot.status !== 'active' || isOrphan) actor._processingStatus = STOPPED;
      else this.enliven(actor);
    }
    return changed;
  }

  /** Makes what is shown real. Returns what that could not do as it was, if anything. */
  end(mute: (work: () => void) => void): string | undefined {
    const shown = treeOf(this.root);
    const [restarted, missing]: [string[], string[]] = [[], []];
    const starts: Actor[] = [];
    this.hooks.remove();
    mute(() => {
      for (const [actor, kept] of this.kept)
        if (!shown.has(actor) || actor._processingStatus === STOPPED) this.finish(actor, kept, shown.has(actor));
    });
    for (const actor of shown) {
      if (actor._processingStatus !== RUNNING) continue;
      const kept = this.kept.get(actor);
      const wasIdle = this.standIns.has(actor) || kept?.processingStatus === STOPPED;
      const { _nodes: nodes = [], children } = actor._snapshot;
      const before = wasIdle ? [] : (kept?.snapshot._nodes ?? nodes);
      const entered = nodes.filter((node) => !before.includes(node));
      const left = before.filter((node) => !nodes.includes(node));
      restarted.push(...this.delays.fitTo(actor, left, entered));
      missing.push(...entered.flatMap(({ invoke }) => invoke.map(({ id }) => id)).filter((id) => !children?.[id]));
      if (wasIdle && !machineOf(actor) && actor.logic.start) starts.push(actor);
    }
    this.delays.cancelPast();
    // By then the page's other stores, which these may write to, are live too.
    if (starts.length + this.waiting.length > 0) inMicrotask(() => this.resume(starts));
    restarted.push(...starts.map(({ id }) => id));
    const notices = [
      restarted.length > 0 && `Started again from the beginning: ${restarted.join(', ')}.`,
      missing.length > 0 && `Not invoked, since no transition entered its state: ${missing.join(', ')}.`,
    ];
    return notices.filter(Boolean).join(' ') || undefined;
  }

  private resume(starts: readonly Actor[]): void {
    const { system } = this.root;
    for (const actor of starts) {
      try {
        if (actor._processingStatus === RUNNING) actor.logic.start!(actor._snapshot, actor._actorScope);
      } catch (error) {
        actor._snapshot = { ...actor._snapshot, status: 'error', error };
        actor._error(error);
      }
    }
    for (const [source, target, event] of this.waiting)
      if (target._processingStatus === RUNNING) system._relay(source, target, event);
  }

  private protect(actor: Actor): void {
    const { hooks } = this;
    hooks.add(actor, '_complete', () => {});
    hooks.add(actor, '_reportError', () => notifyObservers([actor]));
    // To stop other logic is to abort or dispose of its work. A machine only stops its children.
    if (!machineOf(actor)) hooks.add(actor, '_stop', () => void (actor._processingStatus = STOPPED));
  }

  /** Changes nothing that the app can see, so a state that does not fit leaves it as it was. */
  private plan(state: ActorState, shown: ReadonlySet<Actor>): Map<Actor, Snapshot> {
    const { states, kept } = this;
    if (this.isDeparture(state)) return new Map(Array.from(kept, ([actor, { snapshot }]) => [actor, snapshot]));
    try {
      const places = new Map<Actor, Place>([[this.root, { state, children: {} }]]);
      for (const [parent, place] of places)
        for (const [id, wanted] of Object.entries((machineOf(parent) && place.state.children) || {})) {
          const known = [kept.get(parent)?.snapshot.children?.[id], parent._snapshot.children?.[id]];
          const child =
            known.find((actor) => actor && states.isSameActor(actor, wanted)) ?? this.standIn(parent, id, wanted);
          if (child) places.set((place.children[id] = child), { state: wanted, children: {} });
        }
      const revive = states.refs.reviver(places.keys());
      const snapshotOf = (actor: Actor, { state: wanted, children }: Place): Snapshot => {
        const isHeld = shown.has(actor) && states.read(actor) === wanted;
        return isHeld ? actor._snapshot : states.toSnapshot(actor, wanted, children, revive);
      };
      return new Map(Array.from(places, ([actor, place]) => [actor, snapshotOf(actor, place)]));
    } catch (error) {
      throw new NotFollowed(`The machine cannot be in this state: ${messageOf(error)}`);
    }
  }

  private standIn(parent: Actor, id: string, state: ActorState): Actor | undefined {
    const actor = this.states.recreate(parent, id, state);
    if (!actor) return undefined;
    this.standIns.add(actor);
    this.protect(actor);
    return actor;
  }

  private enliven(actor: Actor): void {
    const { system, logic, options } = actor;
    if (this.standIns.has(actor) && actor._processingStatus === NOT_STARTED) {
      actor.logic = Object.create(logic, { start: { value: undefined } }) as Actor['logic'];
      actor.start();
      actor.logic = logic;
    }
    if (this.kept.get(actor)?.processingStatus === NOT_STARTED) actor._processingStatus = NOT_STARTED;
    else {
      actor._processingStatus = RUNNING;
      if (!actor.mailbox._current) actor.mailbox.start();
      system._register(actor.sessionId, actor);
    }
    if (options.systemId !== undefined) system._set(options.systemId, actor);
  }

  /** Ends an actor of the present that the new present does not run. */
  private finish(actor: Actor, { snapshot, processingStatus }: Kept, isShown: boolean): void {
    if (processingStatus === STOPPED) return actor.observers.clear();
    actor._processingStatus = STOPPED;
    actor.system.scheduler.cancelAll(actor);
    if (processingStatus === RUNNING && !machineOf(actor))
      actor.logic.transition(snapshot, { type: 'xstate.stop' }, actor._actorScope);
    if (!isShown) actor._snapshot = { ...actor._snapshot, status: 'stopped' };
    actor._complete();
  }
}
