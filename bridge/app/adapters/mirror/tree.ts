import { isCopyable } from '../../../core/values/kind';
import { originOf, setOrigin } from '../../../core/values/origins';
import { isInstance, isObject, liveContents } from './contents';
import type { Library, Marker, Shape } from './library';
import { isPlace, Place, type Subject } from './place';
import { referenceTo } from './reference';

/** An object is shown in full this often at most, so a dense graph grows by no more than this factor. */
const MAX_PLACES = 8;

/** How to show an object. Without it, the tree decides. */
export type Form = 'full' | 'reference';

/** Gives the objects of a live graph their places, and watches those that have one. */
export class Tree {
  readonly library: Library;
  readonly subjects: Map<object, Subject> = new Map();
  /** The objects that were recorded whole, which a restore puts back as they are. */
  readonly wholeValues: WeakSet<object> = new WeakSet();
  readonly root: Place;
  private marker: Marker | undefined;
  /** Branches that have left the tree. Until the sweep, a move can take its places from them. */
  private readonly cut = new Set<Place>();
  private unfilled: Place[] = [];

  constructor(library: Library, root: object) {
    this.library = library;
    this.root = this.addPlace(this.addSubject(root, library.shapeOf(root)!), undefined, undefined);
    this.fill(false);
  }

  /** With no marker, it stops watching. */
  watch(marker: Marker | undefined): void {
    this.marker = marker;
    for (const subject of this.subjects.values()) {
      subject.watcher?.stop();
      subject.watcher = marker && this.library.watch(subject.live, subject.shape, marker);
    }
  }

  isAttached(place: Place): boolean {
    if (this.cut.size === 0) return true;
    while (place.parent) place = place.parent;
    return place === this.root;
  }

  /** What `parent` is to hold for a live value. The caller puts it among the children. */
  childFor(parent: Place, key: unknown, value: unknown, form?: Form): unknown {
    if (!isObject(value)) return value;
    const mayMove = this.cut.size > 0 && this.isAttached(parent);
    const child = this.place(parent, key, value, mayMove, form);
    this.fill(mayMove);
    return child;
  }

  detach(child: unknown): void {
    if (!isPlace(child)) return;
    child.parent = undefined;
    this.cut.add(child);
  }

  /** Forgets what has left. An object that only references still lead to is given to `showInFull`, with one of them. */
  sweep(showInFull: (reference: Place) => void): void {
    while (this.cut.size > 0) {
      const gone = [...this.cut];
      const unplaced: Subject[] = [];
      this.cut.clear();
      for (const place of gone) {
        const { subject, children } = place;
        if (!children) subject.references!.delete(place);
        else {
          subject.places.splice(subject.places.indexOf(place), 1);
          if (subject.places.length === 0) unplaced.push(subject);
          for (const child of children.values()) if (isPlace(child)) gone.push(child);
        }
      }
      for (const { places, references } of unplaced) {
        const [reference] = references ?? [];
        if (reference && places.length === 0) showInFull(reference);
      }
      for (const subject of unplaced) {
        if (subject.places.length > 0) continue;
        subject.watcher?.stop();
        this.subjects.delete(subject.live);
      }
    }
  }

  private place(parent: Place, key: unknown, value: unknown, mayMove: boolean, form?: Form): unknown {
    if (!isObject(value)) return value;
    let subject = this.subjects.get(value);
    if (!subject) {
      const shape = this.library.shapeOf(value);
      if (!shape) return this.keepWhole(value);
      subject = this.addSubject(value, shape);
    }
    if (form === 'reference') return this.addReference(subject, parent, key);
    const left = mayMove ? subject.places.find((place) => !this.isAttached(place)) : undefined;
    if (left) return this.move(left, parent, key);
    const isFull = form === 'full' || subject.places.length === 0 || this.isWorthRepeating(subject, parent);
    return isFull ? this.addPlace(subject, parent, key) : this.addReference(subject, parent, key);
  }

  /** A field that holds another store or a selected row is a link, while a list should show its rows. */
  private isWorthRepeating(subject: Subject, parent: Place): boolean {
    if (subject.places.length >= MAX_PLACES) return false;
    if (parent.subject.shape === 'object' && isInstance(subject.live, subject.shape)) return false;
    for (let above: Place | undefined = parent; above; above = above.parent)
      if (above.subject === subject) return false;
    return true;
  }

  private keepWhole(value: object): object {
    this.wholeValues.add(value);
    // As its own origin, it is never taken apart by a diff, and so comes back from the log as itself.
    if (isCopyable(value) && !originOf(value)) setOrigin(value, value);
    return value;
  }

  private move(place: Place, parent: Place, key: unknown): Place {
    // The branch that it leaves may itself move back in.
    place.parent?.setChild(place.key, this.addReference(place.subject, place.parent, place.key));
    this.cut.delete(place);
    place.parent = parent;
    place.key = key;
    return place;
  }

  private addSubject(live: object, shape: Shape): Subject {
    const watcher = this.marker && this.library.watch(live, shape, this.marker);
    const subject: Subject = { live, shape, places: [], references: undefined, watcher };
    this.subjects.set(live, subject);
    return subject;
  }

  private addPlace(subject: Subject, parent: Place | undefined, key: unknown): Place {
    const place = new Place(subject, parent, key);
    subject.places.push(place);
    this.unfilled.push(place);
    return place;
  }

  private addReference(subject: Subject, parent: Place, key: unknown): Place {
    const place = new Place(subject, parent, key);
    place.snapshot = referenceTo(this.library, subject.live, subject.shape);
    (subject.references ??= new Set()).add(place);
    return place;
  }

  /** Breadth first, so that an object is shown in full where it is nearest to the root. */
  private fill(mayMove: boolean): void {
    for (const place of this.unfilled) {
      const { live, shape } = place.subject;
      if (shape === 'array') {
        place.children = Array.from(live as unknown[], (item, index) => this.place(place, index, item, mayMove));
      } else {
        const children = liveContents(this.library, live, shape);
        for (const [key, value] of children) children.set(key, this.place(place, key, value, mayMove));
        place.children = children;
      }
    }
    this.unfilled = [];
  }
}
