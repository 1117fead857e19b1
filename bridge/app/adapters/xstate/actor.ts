// The parts of an XState 5 actor that the adapter uses. Those with an underscore, and some others, are private to it.

/** What `createActor` returns. */
export interface XStateActor {
  readonly id: string;
  getSnapshot(): { readonly status: string };
  send(event: never): void;
}

export interface ActorEvent {
  readonly type: string;
}

export interface StateNode {
  readonly id: string;
  readonly after: readonly { readonly delay: number | string; readonly eventType: string }[];
  readonly invoke: readonly { readonly id: string }[];
}

export interface Snapshot {
  readonly [field: string]: unknown;
  readonly status: string;
  readonly children?: Readonly<Record<string, Actor | undefined>>;
  readonly historyValue?: Readonly<Record<string, readonly StateNode[]>>;
  readonly _nodes?: readonly StateNode[];
}

export interface Logic {
  readonly start?: (snapshot: Snapshot, scope: unknown) => void;
  transition(snapshot: Snapshot, event: ActorEvent, scope: unknown): Snapshot;
}

export interface Machine extends Logic {
  readonly id: string;
  readonly implementations: {
    readonly actors: Readonly<Record<string, Logic | undefined>>;
    readonly delays: Readonly<Record<string, number | ((args: object) => number) | undefined>>;
  };
  resolveState(config: object): Snapshot;
  getStateNodeById(id: string): StateNode & { readonly config: { invoke?: unknown } };
}

export interface Delayed {
  readonly source: Actor;
  readonly target: Actor;
  readonly event: ActorEvent;
  readonly id: string | undefined;
}

export interface System {
  readonly _snapshot: { readonly _scheduledEvents: Readonly<Record<string, Delayed>> };
  readonly _clock: { setTimeout(run: () => void, delay: number): unknown; clearTimeout(handle: unknown): void };
  readonly scheduler: {
    schedule(source: Actor, target: Actor, event: ActorEvent, delay: number, id: string | undefined): void;
    cancel(source: Actor, id: string): void;
    cancelAll(source: Actor): void;
  };
  _relay(source: Actor | undefined, target: Actor, event: ActorEvent): void;
  _register(sessionId: string, actor: Actor): void;
  _unregister(actor: Actor): void;
  _set(systemId: string, actor: Actor): void;
}

export interface Observer {
  readonly next?: (snapshot: Snapshot) => void;
}

export interface Actor {
  readonly id: string;
  readonly sessionId: string;
  readonly src: unknown;
  readonly system: System;
  readonly options: { systemId?: string | undefined };
  readonly observers: Set<Observer>;
  readonly mailbox: { start(): void; readonly _current?: { readonly value: ActorEvent } | null };
  readonly _parent?: Actor;
  readonly _syncSnapshot?: boolean;
  readonly _actorScope: unknown;
  logic: Logic;
  _snapshot: Snapshot;
  _processingStatus: number;
  start(): void;
  _stop(): void;
  _complete(): void;
  _error(error: unknown): void;
}

export const NOT_STARTED = 0;
export const RUNNING = 1;
export const STOPPED = 2;

export function isActor(value: unknown): value is Actor {
  const actor = value as Partial<Actor> | null | undefined;
  return typeof actor?._processingStatus === 'number' && typeof actor.system?._relay === 'function';
}

export const machineOf = ({ logic }: Actor): Machine | undefined =>
  'resolveState' in logic ? (logic as Machine) : undefined;

export function isWithin(actor: Actor | undefined, root: Actor): boolean {
  return actor !== undefined && (actor === root || isWithin(actor._parent, root));
}

/** Each parent comes before its children. */
export function treeOf(root: Actor): Set<Actor> {
  const actors = new Set([root]);
  for (const actor of actors)
    if (machineOf(actor))
      for (const child of Object.values(actor._snapshot.children ?? {})) if (isActor(child)) actors.add(child);
  return actors;
}
