import type { Entry } from '../../../../bridge/core/log/entry';
import { isFolded, withFold, type FoldedRows } from '../../../../bridge/inspector/queries/folded-rows';
import { rowsAfter, stepBefore } from '../../../../bridge/inspector/queries/groups';
import { eventOf } from '../../../../bridge/inspector/queries/row-kinds';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import type { Panel } from '../../state/panel';
import type { Scene } from '../../state/scene';
import type { ViewState } from '../../state/view-state';

/** A row's place in a step's group. */
export interface Membership {
  readonly step: TimelineRow;
  /** For the step's own row, if anything that is listed followed from it. */
  readonly fold: { readonly isOpen: boolean; readonly hidden: number } | undefined;
  /** The row above is not of this group. */
  readonly isApart: boolean;
}

/** A step with this many hidden rows before any that is listed is taken to have one. */
const MAX_LOOKED_AT = 200;

/** The groups of the timeline, worked out only for the rows that are asked about. */
export class Groups {
  readonly folded: FoldedRows;
  private readonly panel: Panel;
  private readonly timeline: Scene['timeline'];
  private readonly parts: readonly WatchedStore[];

  constructor(panel: Panel, scene: Scene) {
    this.panel = panel;
    this.timeline = scene.timeline;
    this.parts = panel.merged?.parts ?? [];
    this.folded = panel.foldedRows(scene);
  }

  /** The listed step whose group a row is in, which may be the row itself. */
  stepOf(row: TimelineRow): TimelineRow | undefined {
    if (this.parts.length === 0) return undefined;
    const step = stepBefore(row, this.parts) ?? (eventOf(row)?.type === 'step' ? row : undefined);
    return step && this.timeline.has(step.entry) ? step : undefined;
  }

  /** The row that stands for one: its own, its folded step's, or the last before it. */
  indexFor(row: TimelineRow): number {
    const step = this.stepOf(row)?.entry;
    if (this.folded.rows === this.timeline.rows) return this.timeline.indexNear(row.entry);
    return this.folded.indexNear(step && this.isFolded(step) ? step : row.entry);
  }

  membershipAt(index: number): Membership | undefined {
    const { rows } = this.folded;
    const step = this.stepOf(rows[index]!);
    if (!step) return undefined;
    if (step.entry !== rows[index]!.entry)
      return { step, fold: undefined, isApart: index > 0 && this.stepOf(rows[index - 1]!)?.entry !== step.entry };
    const hidden = this.folded.countUnder(step.entry);
    const canFold = hidden > 0 || this.hasFollower(step.entry);
    return { step, fold: canFold ? { isOpen: !this.isFolded(step.entry), hidden } : undefined, isApart: false };
  }

  /** Folding a group that holds the selection moves that to the step. */
  setOpen(step: TimelineRow, isOpen: boolean, selected: TimelineRow | undefined): void {
    const { panel } = this;
    panel.setFolds(withFold((panel.view.getState() as ViewState).folds, step.entry, !isOpen));
    if (!isOpen && selected && this.stepOf(selected)?.entry === step.entry) panel.select(step);
  }

  private isFolded(step: Entry): boolean {
    return isFolded((this.panel.view.getState() as ViewState).folds, step);
  }

  private hasFollower(step: Entry): boolean {
    let count = 0;
    for (const { entry } of rowsAfter(step, this.parts))
      if (this.timeline.has(entry) || ++count > MAX_LOOKED_AT) return true;
    return false;
  }
}
