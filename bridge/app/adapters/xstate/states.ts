import { shareUnchanged } from '../../../core/values/share';
import { isActor, machineOf, type Actor, type Logic, type Snapshot } from './actor';
import { Refs } from './refs';

/** A snapshot as plain data. The last four fields tell a child from another with its id, and make it again. */
export interface ActorState {
  readonly [field: string]: unknown;
  readonly status: string;
  /** For each history state, the ids of the states that it would go back to. */
  readonly history?: Readonly<Record<string, readonly string[]>>;
  readonly children?: Readonly<Record<string, ActorState>>;
  readonly src?: string;
  readonly sessionId?: string;
  readonly systemId?: string;
  readonly syncSnapshot?: boolean;
}

const MACHINE_FIELDS = ['value', 'context', 'status', 'output', 'error'];
const CHILD_FIELDS = new Set(['src', 'sessionId', 'systemId', 'syncSnapshot']);
/** An app may make new logic for each child that it spawns. */
const MAX_INLINE_LOGIC = 1_000;

const mapValues = <From, To>(from: Readonly<Record<string, From>>, map: (value: From) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(from).map(([key, value]) => [key, map(value)]));

/** Returns `last` if that has the same fields, and nothing if there are none. */
function fromEntries<Result extends object>(all: [string, unknown][], last: Result | undefined): Result | undefined {
  const entries = all.filter(([, value]) => value !== undefined);
  if (entries.length === 0) return undefined;
  const isSame =
    last !== undefined &&
    Object.keys(last).length === entries.length &&
    entries.every(([key, value]) => Object.is(Reflect.get(last, key), value));
  return isSame ? last : (Object.fromEntries(entries) as Result);
}

/** Turns actors into states, and states into snapshots. */
export class States {
  readonly refs: Refs;
  private readonly root: Actor;
  private readonly last = new WeakMap<Actor, { readonly snapshot: Snapshot; readonly state: ActorState }>();
  private readonly inlineNames = new WeakMap<Logic, string>();
  private readonly inlineLogic = new Map<string, Logic>();
  private inlineCount = 0;

  constructor(root: Actor) {
    this.root = root;
    this.refs = new Refs(root);
  }

  read(actor: Actor = this.root): ActorState {
    const { _snapshot: snapshot } = actor;
    const last = this.last.get(actor);
    const isMachine = machineOf(actor) !== undefined;
    const children = fromEntries(
      Object.entries((isMachine && snapshot.children) || {}).map(([id, child]) => [
        id,
        isActor(child) ? this.read(child) : undefined,
      ]),
      last?.state.children,
    );
    if (last?.snapshot === snapshot && (!isMachine || children === last.state.children)) return last.state;
    const names = isMachine ? MACHINE_FIELDS : Object.keys(snapshot).filter((name) => !name.startsWith('_'));
    const fields = new Map(names.map((name) => [name, this.refs.toText(snapshot[name])]));
    if (isMachine) {
      // XState makes both anew for each snapshot.
      const history = mapValues(snapshot.historyValue ?? {}, (nodes) => nodes.map(({ id }) => id));
      fields.set('value', shareUnchanged(snapshot['value'], last?.state['value']));
      if (Object.keys(history).length > 0) fields.set('history', shareUnchanged(history, last?.state.history));
      fields.set('children', children);
    }
    const identity = actor === this.root ? [] : Object.entries(this.identityOf(actor));
    const state = fromEntries([...fields, ...identity], last?.state)!;
    this.last.set(actor, { snapshot, state });
    return state;
  }

  isSameActor(actor: Actor, { src, sessionId }: ActorState): boolean {
    return this.refs.sessionOf(actor) === sessionId && this.sourceOf(actor) === src;
  }

  /** Makes a child that has ended again, without starting it. Its logic may be unknown, as after a reload. */
  recreate(parent: Actor, id: string, state: ActorState): Actor | undefined {
    const { src = '', sessionId, systemId, syncSnapshot, status, value } = state;
    const logic = this.inlineLogic.get(src) ?? this.findLogic(parent, src);
    if (!logic) return undefined;
    const ActorClass = parent.constructor as new (logic: Logic, options: object) => Actor;
    // With a snapshot, it works out no first state and queues no entry action.
    const snapshot = { status, value, context: {}, children: {} };
    const actor = new ActorClass(logic, { id, parent, syncSnapshot, snapshot, src: this.inlineLogic.get(src) ?? src });
    actor.options.systemId = systemId;
    if (sessionId !== undefined) this.refs.standIn(actor, sessionId);
    return actor;
  }

  /** Throws if the machine has no such state. */
  toSnapshot(
    actor: Actor,
    state: ActorState,
    children: Snapshot['children'],
    revive: (value: unknown) => unknown,
  ): Snapshot {
    const { _snapshot: held } = actor;
    const machine = machineOf(actor);
    const own = Object.entries(state).filter(([name]) => !CHILD_FIELDS.has(name) && !(machine && name === 'children'));
    const fields = Object.fromEntries(own.map(([name, value]) => [name, shareUnchanged(revive(value), held[name])]));
    if (!machine) {
      // Such as an observable's subscription.
      const internals = Object.fromEntries(Object.entries(held).filter(([name]) => name.startsWith('_')));
      return shareUnchanged(
        { status: state.status, output: undefined, error: undefined, ...internals, ...fields },
        held,
      ) as Snapshot;
    }
    const historyValue = mapValues(state.history ?? {}, (ids) => ids.map((id) => machine.getStateNodeById(id)));
    return Object.assign(machine.resolveState({ ...fields, historyValue }), { children });
  }

  private identityOf(actor: Actor): Partial<Record<string, unknown>> {
    return {
      src: this.sourceOf(actor),
      sessionId: this.refs.sessionOf(actor),
      systemId: actor.options.systemId,
      syncSnapshot: actor._syncSnapshot || undefined,
    };
  }

  private sourceOf({ src, logic }: Actor): string {
    if (typeof src === 'string') return src;
    const name = this.inlineNames.get(logic) ?? `(inline ${++this.inlineCount})`;
    this.inlineNames.set(logic, name);
    this.inlineLogic.set(name, logic);
    if (this.inlineLogic.size > MAX_INLINE_LOGIC) this.inlineLogic.delete(this.inlineLogic.keys().next().value!);
    return name;
  }

  private findLogic(parent: Actor, src: string): Logic | undefined {
    const machine = machineOf(parent)!;
    const [, index, nodeId] = /^xstate\.invoke\.(\d+)\.(.*)/.exec(src) ?? [];
    if (nodeId === undefined) return machine.implementations.actors[src];
    const invokes = [machine.getStateNodeById(nodeId).config.invoke].flat() as ({ src: Logic } | undefined)[];
    return invokes[Number(index)]?.src;
  }
}
