import type { PatchPath } from '../../../../store/types/patch';
import { diff } from '../../../core/diff/diff';
import { originOf } from '../../../core/values/origins';
import { partContents, shapeOfPart, type Contents } from './contents';
import { isPlace, outdate, pathOf, type Place } from './place';
import { areSame } from './plan-restore';
import { isReference } from './reference';
import { Sync } from './sync';
import type { Tree } from './tree';

/** Keyed as the place's children are. A Set's members come in the order in which they were written. */
function partsFor({ subject, children }: Place, part: object): Contents {
  const parts = partContents(part, subject.shape);
  if (subject.shape !== 'set') return parts;
  const members = [...children!.keys()];
  return new Map(
    [...parts.values()].map((member, index) => [index < members.length ? members[index] : member, member]),
  );
}

/** A place that holds just what the part holds takes it as its snapshot, so the mirror shares with the history. */
function adopt(place: Place, part: object): void {
  if (originOf(part) !== place.subject.live) return;
  const shown: Contents = new Map();
  for (const [key, child] of place.children!.entries())
    shown.set(key, isPlace(child) ? (child.snapshot ?? child) : child);
  if (!areSame(shown, partsFor(place, part))) return;
  outdate(place);
  place.snapshot = part;
}

/**
 * After a restore, shows each shared object where `state` shows it, which depends on the order of past writes.
 * Returns the paths at which the live objects differ from it.
 */
export function align(tree: Tree, state: object): PatchPath[] {
  const sync = new Sync(tree, false);
  const missed: PatchPath[] = [];
  const pairs: [Place, object][] = [[tree.root, state]];

  function alignChild(place: Place, key: unknown, part: unknown): boolean {
    const child = place.childAt(key);
    if (!isPlace(child)) return Object.is(child, part) || diff(child, part).length === 0;
    if (child.snapshot && child.snapshot === part) return true;
    const { live, shape } = child.subject;
    const origin = originOf(part);
    if (origin && origin !== live && !tree.wholeValues.has(origin)) return false;
    if (isReference(part)) {
      if (child.children) sync.replace(place, key, live, 'reference');
      const reference = place.childAt(key) as Place;
      if (!origin) return diff(reference.snapshot, part).length === 0;
      reference.snapshot = part;
      outdate(place);
      return true;
    }
    if (shapeOfPart(part) !== shape) return false;
    // Data from a file may have cycles of its own, which would be unrolled for ever.
    if (!child.children && !origin) return true;
    if (!child.children) sync.replace(place, key, live, 'full');
    pairs.push([place.childAt(key) as Place, part as object]);
    return true;
  }

  for (const [place, part] of pairs) {
    if (place.snapshot === part) continue;
    const parts = partsFor(place, part);
    const keys = new Set(place.children!.keys());
    const miss = (key: unknown): number => missed.push([...pathOf(place), place.segmentFor(key)]);
    for (const [key, inner] of parts) if (!keys.delete(key) || !alignChild(place, key, inner)) miss(key);
    for (const key of keys) miss(key);
  }
  sync.finish();
  for (const [place, part] of pairs.reverse()) if (place.snapshot !== part) adopt(place, part);
  return missed;
}
