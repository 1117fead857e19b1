import { isActor, isWithin, type Actor } from './actor';

const MARK = /^\[actor .* \S+\]$/s;

function isPlain(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === Array.prototype;
}

/** Replaces leaves of plain objects and arrays, copying only what leads to one. `done` spares what was seen before. */
function mapLeaves(value: unknown, map: (leaf: unknown) => unknown, done: WeakMap<object, unknown>): unknown {
  if (!isPlain(value)) return map(value);
  if (done.has(value)) return done.get(value);
  done.set(value, value);
  let result = value;
  for (const key of Object.keys(value)) {
    // A getter is not run.
    const child: unknown = Object.getOwnPropertyDescriptor(value, key)!.value;
    const mapped = mapLeaves(child, map, done);
    if (Object.is(mapped, child)) continue;
    if (result === value) result = Array.isArray(value) ? value.slice() : { ...value };
    Reflect.set(result, key, mapped);
  }
  done.set(value, result);
  return result;
}

/** Writes the actors in a context as text, since an actor is mutable and leads to its whole system. */
export class Refs {
  private readonly root: Actor;
  private readonly sessions = new WeakMap<Actor, string>();
  private readonly marked = new WeakMap<object, unknown>();
  /** For a context that still holds an actor which is no longer a child. */
  private readonly seen = new Map<string, WeakRef<Actor>>();
  private sweepAt = 100;

  constructor(root: Actor) {
    this.root = root;
  }

  sessionOf(actor: Actor): string {
    return this.sessions.get(actor) ?? actor.sessionId;
  }

  /** The actor takes the place of one that has ended. */
  standIn(actor: Actor, sessionId: string): void {
    this.sessions.set(actor, sessionId);
  }

  toText(value: unknown): unknown {
    const mark = (leaf: unknown): unknown => (isActor(leaf) && isWithin(leaf, this.root) ? this.note(leaf) : leaf);
    return mapLeaves(value, mark, this.marked);
  }

  /** Returns a function that turns the text back into actors, and prefers these. */
  reviver(actors: Iterable<Actor>): (value: unknown) => unknown {
    for (const actor of actors) this.note(actor);
    const done = new WeakMap<object, unknown>();
    const revive = (leaf: unknown): unknown =>
      typeof leaf === 'string' && MARK.test(leaf) ? (this.seen.get(leaf)?.deref() ?? leaf) : leaf;
    return (value) => mapLeaves(value, revive, done);
  }

  private note(actor: Actor): string {
    const { seen } = this;
    const mark = `[actor ${actor.id} ${this.sessionOf(actor)}]`;
    if (seen.get(mark)?.deref() !== actor) seen.set(mark, new WeakRef(actor));
    if (seen.size < this.sweepAt) return mark;
    for (const [text, ref] of seen) if (!ref.deref()) seen.delete(text);
    this.sweepAt = 2 * seen.size + 100;
    return mark;
  }
}
