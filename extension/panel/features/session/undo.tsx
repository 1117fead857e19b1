import type { ReactNode } from 'react';
import { UserData } from '../../../../bridge/core/codec/encoder';
import type { Command } from '../../../../bridge/core/protocol/commands';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { Store, useStore } from '../../../../store/index';
import { usePanel } from '../../state/context';
import type { Panel } from '../../state/panel';

/** A store before a file replaced its state. */
export interface Before {
  readonly store: WatchedStore;
  readonly seq: number;
  /** The panel's own copy, for after a reload: the app may have saved what it was given. */
  readonly state: unknown;
}

interface Offer extends Before {
  readonly text: string;
  /** The last entry once the state was replaced. */
  readonly until: number;
}

const offers = new Store<{ latest: Offer | null }>({ latest: null });

const withdrawOffer = (): void => void offers.replaceState({ latest: null });

export function noteBefore(store: WatchedStore): Before | undefined {
  return store.log && { store, seq: store.log.last, state: store.log.head };
}

/** The first entry since then that the panel made. */
export function findReplacement({ store, seq }: Before, until: number): number | undefined {
  for (let next = seq + 1; next <= until; next++) if (store.log?.at(next)?.details?.origin === 'panel') return next;
  return undefined;
}

/** `text` says what was done. */
export function offerUndo(before: Before | undefined, text: string): void {
  offers.replaceState({ latest: before ? { ...before, text, until: before.store.status.last ?? before.seq } : null });
}

/** The app's own objects come back while its history has them, and else the panel's copy is loaded. */
function undoCommand(offer: Offer, target: WatchedStore): Command {
  const { store, seq, until, state } = offer;
  const { log, status } = target;
  if (target !== store || !log?.at(seq) || !status.visit || target.whyNot('branch'))
    return { name: 'load', state: new UserData(state), label: 'Undo the load', isTrial: false };
  // Writes that the panel had not heard of may come before the replacement.
  return { name: 'continue', seq: (findReplacement(offer, until) ?? seq + 1) - 1 };
}

async function undo(panel: Panel, offer: Offer): Promise<void> {
  const { name, frame } = offer.store.status;
  const target = [offer.store, ...panel.hub.stores].find(
    ({ presence, status }) => presence === 'live' && status.name === name && status.frame === frame,
  );
  if (!target) return panel.report(`${name} is not connected, so its state cannot be put back now.`);
  if (!(await panel.run(target, undoCommand(offer, target)))) return;
  withdrawOffer();
  panel.follow();
}

export function UndoNotice(): ReactNode {
  const panel = usePanel();
  const offer = useStore(offers).latest as Offer | null;
  if (!offer) return null;
  return (
    <p>
      {offer.text}{' '}
      <button type="button" className="link" onClick={() => void undo(panel, offer)}>
        Put the earlier state back
      </button>{' '}
      <button type="button" className="link" onClick={withdrawOffer}>
        Keep this one
      </button>
    </p>
  );
}
