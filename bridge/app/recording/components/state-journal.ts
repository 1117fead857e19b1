import type { Entry } from '../../../core/log/entry';
import type { Log } from '../../../core/log/log';
import { isSameState, type Slot, type SlotValues } from '../../react/own-state';
import type { Position } from '../../react/place';
import type { Holder } from '../../react/state-reader';

/** What became of one component's or field's real values. Undefined while it is not mounted. */
export interface Move {
  readonly position: Position;
  readonly previous: SlotValues | undefined;
  readonly values: SlotValues | undefined;
  /** A library's effect made it, and will do so again from the props. */
  readonly isDerived?: boolean;
  /** Where a listed change is in the recorded state. */
  readonly path?: readonly string[];
  readonly names?: Holder['names'];
}

/** The real values behind the entries, also those of libraries' components and of fields. They stay in the page. */
export class StateJournal {
  private readonly present = new Map<Position, SlotValues>();
  private readonly fields = new Map<Position, SlotValues>();
  /** They go when the log drops their entry. */
  private readonly moves = new WeakMap<Entry, readonly Move[]>();

  move(position: Position, values: SlotValues | undefined): Move {
    const previous = this.present.get(position);
    if (values) this.present.set(position, values);
    else this.present.delete(position);
    return { position, previous, values };
  }

  moveField(move: Move): Move {
    if (move.values) this.fields.set(move.position, move.values);
    else this.fields.delete(move.position);
    return move;
  }

  /** The moves that leave only these mounted. */
  moveTo(holders: readonly Holder[]): Move[] {
    const mounted = new Map(holders.map(({ position, values }) => [position, values]));
    return [...new Set([...this.present.keys(), ...mounted.keys()])]
      .filter((position) => !isSameState(this.present.get(position), mounted.get(position)))
      .map((position) => this.move(position, mounted.get(position)));
  }

  keep(entry: Entry, moves: readonly Move[]): void {
    this.moves.set(entry, moves);
  }

  movesOf(entry: Entry): readonly Move[] {
    return this.moves.get(entry) ?? [];
  }

  /** Gives the values to restore for that time. */
  recall(log: Log, time: number): (position: Position) => SlotValues | undefined {
    const past = new Map<Position, SlotValues | undefined>();
    /** The slots whose next change was derived. As they were, they may not yet have followed their props. */
    const derived = new Map<Position, Set<Slot>>();
    for (let seq = log.last; seq > log.first && log.at(seq)!.time > time; seq--)
      for (const { position, previous, values, isDerived } of this.movesOf(log.at(seq)!).toReversed()) {
        past.set(position, previous);
        if (!previous || !values) derived.delete(position);
        else if (isDerived || derived.has(position)) {
          const slots = derived.get(position) ?? new Set();
          for (const [slot, value] of values)
            if (!Object.is(value, previous.get(slot))) slots[isDerived ? 'add' : 'delete'](slot);
          derived.set(position, slots);
        }
      }
    return (position) => {
      const values = past.has(position)
        ? past.get(position)
        : (this.present.get(position) ?? this.fields.get(position));
      const left = derived.get(position);
      return values && left ? new Map([...values].filter(([slot]) => !left.has(slot))) : values;
    };
  }
}
