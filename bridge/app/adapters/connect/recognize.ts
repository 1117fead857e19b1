// A library never says its name to `connect()`. It shows in its first state, in its listener or in its first action.
import { isJotaiAtoms, jotaiAtomsDialect } from '../jotai';
import { isValtioAction, ValtioDialect } from '../valtio/dialect';
import { isSnapshot } from '../valtio/snapshots';
import { isZustand, ZustandDialect } from '../zustand';
import type { Dialect } from './dialect';
import type { Line, Listener } from './line';

export interface Evidence {
  readonly line: Line;
  /** The client's first state, and whether it came with an action. */
  readonly first: unknown;
  readonly isFromSend: boolean;
  readonly listener?: Listener;
  readonly firstAction?: unknown;
  readonly readBack: () => void;
}

export function recognize({ line, first, isFromSend, listener, firstAction, readBack }: Evidence): Dialect | undefined {
  if (listener) return isZustand(listener) ? new ZustandDialect(line) : undefined;
  if (isFromSend && isJotaiAtoms(first)) return jotaiAtomsDialect(line);
  return isSnapshot(first) || isValtioAction(firstAction)
    ? new ValtioDialect(line, first as object, readBack)
    : undefined;
}
