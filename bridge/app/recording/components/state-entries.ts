import { diff, type Change } from '../../../core/diff/diff';
import type { EntryDetails } from '../../../core/log/entry';
import { ABSENT } from '../../../core/values/children';
import { weigh } from '../../../core/values/weigh';
import { pageCauses } from '../../page/causes';
import { atLastTime } from '../../page/clock';
import type { Holder, StateChanges } from '../../react/state-reader';
import type { Present } from '../history/present';
import { ComponentTree } from './component-tree';
import { StateJournal, type Move } from './state-journal';
import type { Origin } from './update-causes';

/** Of one commit. The other components share one entry. */
const MAX_LISTED = 10;
const MOVE_BYTES = 300;
const UNLISTED: EntryDetails = { origin: 'filtered' };

interface Draft {
  readonly label?: string;
  readonly changes: readonly Change[];
  readonly moves: readonly Move[];
}

const join = (drafts: readonly Draft[]): Draft => ({
  changes: drafts.flatMap(({ changes }) => changes),
  moves: drafts.flatMap(({ moves }) => moves),
});

/** Turns what a commit did to the components' state into entries. */
export class StateEntries {
  readonly journal: StateJournal = new StateJournal();
  private readonly tree = new ComponentTree();
  private readonly present: Present;

  constructor(present: Present) {
    this.present = present;
  }

  start(holders: readonly Holder[]): void {
    this.journal.moveTo(holders);
    atLastTime(() => this.present.restart({ state: this.tree.reset(holders) }, 'Initial state'));
  }

  /** After commits that were not recorded. */
  catchUp(holders: readonly Holder[], fields: readonly Move[]): void {
    const changes = diff(this.present.log.head, this.tree.reset(holders));
    this.addUnlisted({ changes, moves: [...this.journal.moveTo(holders), ...this.moveFields(fields)] });
  }

  addFields(fields: readonly Move[]): void {
    this.addUnlisted({ changes: [], moves: this.moveFields(fields) });
  }

  /** Returns how many entries are listed. They are the last ones. */
  add({ unmounted, mounted, changed }: StateChanges, fields: readonly Move[], origin: Origin): number {
    const { tree, journal } = this;
    const unlisted: Draft[] = [
      { changes: tree.unmount(unmounted), moves: unmounted.map(({ position }) => journal.move(position, undefined)) },
      { changes: tree.mount(mounted), moves: mounted.map(({ position, values }) => journal.move(position, values)) },
      { changes: [], moves: this.moveFields(fields) },
    ];
    const listed: Draft[] = [];
    for (const holder of changed) {
      const { position, values, name, names, isLibrarys } = holder;
      const [changes, move] = [tree.update(holder), journal.move(position, values)];
      if (changes.length > 0)
        listed.push({ label: name, changes, moves: [{ ...move, names, path: tree.pathOf(holder) }] });
      else unlisted.push({ changes, moves: [{ ...move, isDerived: isLibrarys && origin.isByReact }] });
    }
    if (listed.length === 0) return (this.addUnlisted(join(unlisted)), 0);
    if (listed.length > MAX_LISTED + 1) {
      const rest = listed.splice(MAX_LISTED);
      listed.push({ ...join(rest), label: `${rest.length.toLocaleString('en-US')} more components` });
    }
    this.append(join(unlisted), UNLISTED);
    const details = origin.stack ? { stack: origin.stack } : undefined;
    pageCauses().runFor(origin.cause, () => listed.forEach((draft) => this.append(draft, details)));
    return listed.length;
  }

  private moveFields(fields: readonly Move[]): Move[] {
    return fields.map((move) => this.journal.moveField(move));
  }

  /** With no row of its own, it is what the page came to show while its last row was the latest. */
  private addUnlisted(draft: Draft): void {
    atLastTime(() => this.append(draft, UNLISTED));
  }

  private append({ label, changes, moves }: Draft, details: EntryDetails | undefined): void {
    const { present } = this;
    const { log, listing } = present;
    if (changes.length > 0) present.extend(changes, { label }, details);
    else if (moves.length === 0) return;
    else {
      listing.append(ABSENT, changes, label, details);
      present.events.onEntry();
    }
    this.journal.keep(log.at(log.last)!, moves);
    const [replaced, held] = [moves.map(({ previous }) => previous), moves.map(({ values }) => values)];
    listing.charge(moves.length * MOVE_BYTES + weigh(replaced, held));
  }
}
