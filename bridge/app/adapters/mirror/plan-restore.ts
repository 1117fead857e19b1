import { findKey, idOf } from '../../../core/values/item-keys';
import { originOf } from '../../../core/values/origins';
import { isInstance, isObject, liveContents, partContents, shapeOfPart, type Contents } from './contents';
import { copyData } from './copy-data';
import type { Shape } from './library';
import { snapshotOf, type Subject } from './place';
import { isReference, referenceTo, type Reference } from './reference';
import type { Tree } from './tree';

/** What one live object is to hold. */
export interface Rewrite {
  readonly live: object;
  readonly shape: Shape;
  readonly contents: Contents;
}

/** Finds the live object for each part of a snapshot, and those whose contents differ. It writes nothing. */
export class RestorePlan {
  readonly rewrites: Map<object, Rewrite> = new Map();
  /** Whether plain data had to be put among class instances, or in place of one. */
  losesClass: boolean = false;
  private readonly tree: Tree;
  private readonly pending: [live: object, part: object][] = [];
  private readonly visited = new Map<object, object>();
  private byReference: Map<string, object | undefined> | undefined;

  constructor(tree: Tree, state: object) {
    this.tree = tree;
    this.visit(tree.root.subject.live, state);
    for (const [live, part] of this.pending) this.compare(live, part);
  }

  private visit(live: object, part: object): object {
    const isShown = this.tree.subjects.get(live)?.places.some(({ snapshot }) => snapshot === part);
    if (!isShown && this.visited.get(part) !== live) {
      this.visited.set(part, live);
      this.pending.push([live, part]);
    }
    return live;
  }

  private compare(live: object, part: object): void {
    const shape = shapeOfPart(part)!;
    const held = liveContents(this.tree.library, live, shape);
    const parts = partContents(part, shape);
    const matches = this.match(parts, held, shape);
    const contents: Contents = new Map();
    for (const [key, inner] of parts) {
      const value = this.resolve(inner, matches.get(key) ?? (isReference(inner) ? held.get(key) : undefined));
      contents.set(shape === 'set' ? value : key, value);
    }
    // An edit changes one of the places that show an object, and the others must not undo it.
    if (!this.rewrites.has(live) && !areSame(held, contents)) this.rewrites.set(live, { live, shape, contents });
  }

  private resolve(part: unknown, match: unknown): unknown {
    if (!isObject(part)) return part;
    const found = this.find(part, match);
    return found === undefined ? copyData(part, (inner) => this.find(inner, undefined)) : found;
  }

  /** Undefined for a part that is new to the app. */
  private find(part: object, match: unknown): unknown {
    if (this.tree.wholeValues.has(part)) return part;
    const origin = this.liveOrigin(part);
    if (isReference(part)) return origin ?? this.follow(part, match);
    const live = origin ?? (match as object | undefined);
    return live && this.visit(live, part);
  }

  private liveOrigin(part: unknown): object | undefined {
    const origin = originOf(part);
    return origin && !this.tree.wholeValues.has(origin) ? origin : undefined;
  }

  /** Live objects for the parts that have no origin: by id in a list, or else by position. */
  private match(parts: Contents, held: Contents, shape: Shape): Map<unknown, object> {
    const matches = new Map<unknown, object>();
    const strangers = [...parts].filter(
      ([, part]) => shapeOfPart(part) && !this.liveOrigin(part) && !this.tree.wholeValues.has(part as object),
    );
    if (strangers.length === 0) return matches;
    const isList = shape === 'array' || shape === 'set';
    const subjects = [...held.values()].flatMap((value) => this.tree.subjects.get(value as object) ?? []);
    const taken = new Set<unknown>(isList ? Array.from(parts.values(), originOf) : []);
    const listKey = isList ? findKey([strangers.map(([, part]) => part)], []) : undefined;
    const byId = new Map(listKey ? subjects.map((subject) => [idOf(shownOf(subject), listKey), subject]) : []);
    const take = (key: unknown, part: unknown, subject: Subject | undefined): void => {
      if (!subject || taken.has(subject.live) || subject.shape !== shapeOfPart(part)) return;
      if (isList) taken.add(subject.live);
      matches.set(key, subject.live);
    };
    const rows = strangers.filter(([, part]) => !isReference(part));
    for (const [key, part] of rows)
      if (idOf(part, listKey) !== undefined) take(key, part, byId.get(idOf(part, listKey)));
    for (const [key, part] of rows) {
      if (matches.has(key)) continue;
      const there = this.tree.subjects.get(held.get(key) as object);
      if (there && !isAnotherSharedRow(there, part)) take(key, part, there);
      const peer = shape === 'object' ? there : subjects[0];
      if (!matches.has(key) && peer && isInstance(peer.live, peer.shape)) this.losesClass = true;
    }
    return matches;
  }

  /** A reference from a file has only its text. If that fits no single object, what is there stays. */
  private follow(reference: Reference, held: unknown): unknown {
    if (!this.byReference) {
      this.byReference = new Map();
      for (const { live, shape } of this.tree.subjects.values()) {
        const text = JSON.stringify(referenceTo(this.tree.library, live, shape));
        this.byReference.set(text, this.byReference.has(text) ? undefined : live);
      }
    }
    return this.byReference.get(JSON.stringify(reference)) ?? held ?? null;
  }
}

const shownOf = ({ places }: Subject): unknown => snapshotOf(places[0]);

/** Writing one row's data into another would also change that row wherever else it is used. */
function isAnotherSharedRow(subject: Subject, part: unknown): boolean {
  if (subject.places.length + (subject.references?.size ?? 0) === 1) return false;
  const key = findKey([[part]], []);
  return idOf(part, key) !== idOf(shownOf(subject), key);
}

export function areSame(a: Contents, b: Contents): boolean {
  if (a.size !== b.size) return false;
  const others = b.entries();
  for (const [key, value] of a) {
    const [otherKey, otherValue] = others.next().value!;
    if (!Object.is(key, otherKey) || !Object.is(value, otherValue)) return false;
  }
  return true;
}
