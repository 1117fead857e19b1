import { defineField } from '../../../../store/core/objects';
import type { PathSegment } from '../../../../store/types/patch';
import { setOrigin } from '../../../core/values/origins';
import type { Contents } from './contents';
import type { Shape, Watcher } from './library';

/** A live object that is in the state. */
export interface Subject {
  readonly live: object;
  readonly shape: Shape;
  /** Where it is shown in full. */
  readonly places: Place[];
  references: Set<Place> | undefined;
  watcher: Watcher | undefined;
}

/** One position of a live object in the state. Places form a tree, whatever graph the objects form. */
export class Place {
  readonly subject: Subject;
  parent: Place | undefined;
  key: unknown;
  /** Places and whole values, as of the last sync. A reference has none. */
  children: unknown[] | Contents | undefined = undefined;
  /** Missing if anything in it has changed, and then also in every place above. */
  snapshot: object | undefined = undefined;

  constructor(subject: Subject, parent: Place | undefined, key: unknown) {
    this.subject = subject;
    this.parent = parent;
    this.key = key;
  }

  childAt(key: unknown): unknown {
    return Array.isArray(this.children) ? this.children[key as number] : this.children!.get(key);
  }

  setChild(key: unknown, child: unknown): void {
    if (Array.isArray(this.children)) this.children[key as number] = child;
    else this.children!.set(key, child);
    outdate(this);
  }

  segmentFor(key: unknown): PathSegment {
    return this.subject.shape === 'object' ? (key as string) : { pierce: key };
  }
}

export const isPlace = (child: unknown): child is Place => child instanceof Place;

export const liveOf = (child: unknown): unknown => (isPlace(child) ? child.subject.live : child);

export function outdate(place: Place): void {
  for (let at: Place | undefined = place; at?.snapshot; at = at.parent) at.snapshot = undefined;
}

export function pathOf(place: Place): PathSegment[] {
  const path: PathSegment[] = [];
  for (let at = place; at.parent; at = at.parent) path.push(at.parent.segmentFor(at.key));
  return path.reverse();
}

const builtOf = (child: unknown): unknown => (isPlace(child) ? child.snapshot : child);

function build({ subject, children }: Place): object {
  if (Array.isArray(children)) return children.map(builtOf);
  if (subject.shape === 'set') return new Set(Array.from(children!.values(), builtOf));
  if (subject.shape === 'map') return new Map(Array.from(children!, ([key, child]) => [key, builtOf(child)]));
  const fields = {};
  for (const [key, child] of children!) defineField(fields, key as string, builtOf(child));
  return fields;
}

/** Builds only what has changed, and with no recursion, since a linked list can be of any depth. */
export function snapshotOf(child: unknown): unknown {
  if (!isPlace(child) || child.snapshot) return builtOf(child);
  const outdated = [child];
  for (const place of outdated) {
    for (const inner of place.children!.values()) if (isPlace(inner) && !inner.snapshot) outdated.push(inner);
  }
  for (const place of outdated.reverse()) setOrigin((place.snapshot = build(place)), place.subject.live);
  return child.snapshot;
}
