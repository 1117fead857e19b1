import { isIndexLike, liveContents, type Contents } from './contents';
import type { Library } from './library';
import type { Rewrite } from './plan-restore';

/** More arguments than this could overflow the stack. */
const MAX_SPREAD = 5_000;

function rewriteItems(live: unknown[], wanted: readonly unknown[]): void {
  const held = Array.from(live);
  if (held.length === wanted.length) {
    for (const [index, item] of wanted.entries()) if (!Object.is(held[index], item)) live[index] = item;
    return;
  }
  const shorter = Math.min(held.length, wanted.length);
  let [start, tail] = [0, 0];
  while (start < shorter && Object.is(held[start], wanted[start])) start++;
  while (start + tail < shorter && Object.is(held.at(-1 - tail), wanted.at(-1 - tail))) tail++;
  const added = wanted.slice(start, wanted.length - tail);
  live.splice(start, held.length - tail - start, ...added.slice(0, MAX_SPREAD));
  for (let at = MAX_SPREAD; at < added.length; at += MAX_SPREAD) {
    live.splice(start + at, 0, ...added.slice(at, at + MAX_SPREAD));
  }
}

/** A key can only be added last, so those that are to follow it are taken out and added again. */
function keysOutOfOrder(held: readonly unknown[], wanted: readonly unknown[]): unknown[] {
  let inOrder = 0;
  for (const key of held) if (inOrder < wanted.length && Object.is(key, wanted[inOrder])) inOrder++;
  return wanted.slice(inOrder);
}

/** Gives one live object its contents, and writes only what differs. */
export function rewrite(library: Library, { live, shape, contents }: Rewrite): void {
  if (shape === 'array') return rewriteItems(live as unknown[], [...contents.values()]);
  const held = liveContents(library, live, shape);
  const ordered = (of: Contents): unknown[] => [...of.keys()].filter((key) => shape !== 'object' || !isIndexLike(key));
  const unwanted = [...held.keys()].filter((key) => !contents.has(key));
  for (const key of [...unwanted, ...keysOutOfOrder(ordered(held), ordered(contents))]) {
    if (!held.delete(key)) continue;
    if (shape === 'object') library.removeField(live, key as string);
    else (live as Set<unknown>).delete(key);
  }
  for (const [key, value] of contents) {
    if (held.has(key) && Object.is(held.get(key), value)) continue;
    if (shape === 'object') library.setField(live, key as string, value);
    else if (shape === 'map') (live as Contents).set(key, value);
    else (live as Set<unknown>).add(value);
  }
}
