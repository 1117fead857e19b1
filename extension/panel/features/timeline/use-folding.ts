import { useMemo, useState } from 'react';
import type { Entry } from '../../../../bridge/core/log/entry';
import { foldByCause, type FoldedRow } from '../../../../bridge/inspector/queries/folded-rows';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import { usePanel, useView } from '../../state/context';
import type { Scene } from '../../state/scene';

export interface Folding {
  readonly rows: readonly (TimelineRow | FoldedRow)[];
  readonly activeIndex: number;
  readonly setOpen: (row: FoldedRow, isOpen: boolean) => void;
}

/** The timeline's rows, folded under their causes if the user wants that. */
export function useFolding({ timeline, entry }: Scene): Folding {
  const panel = usePanel();
  const isFolded = useView((view) => view.isFolded);
  const [opened, setOpened] = useState<ReadonlySet<Entry>>(new Set());
  const { stores, version } = panel.hub;
  const { rows } = timeline;
  const flatIndex = timeline.indexNear(entry);
  const active = rows[flatIndex]?.entry;
  const folded = useMemo(
    () =>
      isFolded
        ? // The group of the shown entry is open, so that its row can be seen.
          foldByCause(rows, stores, (head, rest) => opened.has(head) || rest.some((row) => row.entry === active))
        : undefined,
    // The rows and the notes grow in place.
    // oxlint-disable-next-line react-hooks/exhaustive-deps
    [isFolded, rows, stores, opened, active, version],
  );
  return {
    rows: folded ?? rows,
    activeIndex: folded ? folded.findIndex((row) => row.entry === active) : flatIndex,
    setOpen(row, isOpen) {
      setOpened(new Set([...opened].filter((head) => head !== row.head).concat(isOpen ? row.head : [])));
      const head = folded!.find((other) => other.entry === row.head)!;
      if (!isOpen && head.followers.some((other) => other.entry === active)) panel.select(head);
    },
  };
}
