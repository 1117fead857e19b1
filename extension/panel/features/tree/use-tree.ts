import { useMemo, useState } from 'react';
import { Bookmark } from '../../../../bridge/inspector/queries/bookmark';
import { PathTrie } from '../../../../bridge/inspector/text/path-trie';
import { TreeLayout } from '../../../../bridge/inspector/tree/layout';
import { Marks } from '../../../../bridge/inspector/tree/marks';
import { rowIdOf } from '../../../../bridge/inspector/tree/row-id';
import type { PatchPath } from '../../../../store/vanilla';
import { useView } from '../../state/context';
import type { Scene } from '../../state/scene';
import { useKept } from '../../state/use-kept';

export interface Tree {
  readonly layout: TreeLayout;
  readonly marks: Marks;
  /** The node that keys and the menu act on. */
  readonly focused: PatchPath | undefined;
  /** The same, or where it last was if its item has left the state. */
  readonly lastFocused: PatchPath | undefined;
  /** The row to scroll to, whenever `key` changes. */
  readonly reveal: { readonly index: number; readonly key: unknown };
  readonly setOpen: (path: PatchPath, isOpen: boolean) => void;
  readonly focusOn: (path: PatchPath) => void;
  readonly noteScroll: () => void;
}

export function useTree({ store, entry, seq, state, changes }: Scene): Tree {
  const log = store.log!;
  const selected = useView((view) => view.selected);
  const [toggles, setToggles] = useKept(`open in ${store.status.name}`, () => ({ trie: new PathTrie<boolean>() }));
  const [focus, setFocus] = useState<Bookmark>();
  const [focused, lastFocused] = useMemo(() => {
    const tracker = focus?.find(log, seq, state);
    return [tracker?.path, tracker?.lastSeenAt];
  }, [focus, log, seq, state]);
  const focusedId = focused && rowIdOf(focused);
  const focusKey = useMemo(() => ({ focus, focusedId }), [focus, focusedId]);
  // The tree scrolls to each entry's change until the user moves in it, and again once they select another entry.
  const [userMove, setUserMove] = useState<{ selected: unknown; isScroll: boolean }>();
  const marks = useMemo(() => new Marks(changes), [changes]);
  const { opened, firstPath } = marks;
  const layout = useMemo(() => {
    // The selected value stays in sight when its item moves to a place that is closed.
    const aboveFocus = new PathTrie<boolean>();
    if (focused) aboveFocus.set(focused.slice(0, -1), true, () => true);
    return new TreeLayout(state, [aboveFocus, toggles.trie, opened]);
  }, [state, toggles, opened, focused]);

  function setOpen(path: PatchPath, isOpen: boolean): void {
    toggles.trie.set(path, isOpen, () => true);
    setToggles({ ...toggles });
  }

  const isUserLed = userMove !== undefined && userMove.selected === selected;
  if (userMove && !isUserLed) setUserMove(undefined);
  const target = isUserLed ? (userMove.isScroll ? undefined : focused) : firstPath;
  return {
    layout,
    marks,
    focused,
    lastFocused,
    reveal: { index: target ? layout.indexOf(target) : -1, key: isUserLed ? focusKey : entry },
    setOpen,
    focusOn(path) {
      setOpen(path.slice(0, -1), true);
      setFocus(new Bookmark(log, seq, state, path));
      setUserMove({ selected, isScroll: false });
    },
    noteScroll() {
      if (!isUserLed || !userMove.isScroll) setUserMove({ selected, isScroll: true });
    },
  };
}
