import type { PatchPath } from '../../../store/types/patch';
import { decode } from '../../core/codec/decoder';
import { Encoder, UserData } from '../../core/codec/encoder';
import type { Redaction } from '../../core/codec/redaction';
import type { Token } from '../../core/codec/tokens';
import { messageOf } from '../../core/message-of';
import { hashLocalStorage, loadForTab, saveForTab } from '../page/own-storage';
import { reviveState } from './load';
import { withNewerData } from './newer-data';
import type { CommandTarget } from './target';

const KEPT_STATE_VERSION = 1;
/** About what a browser's session storage holds. */
const MAX_CHARACTERS = 5_000_000;
const TOO_LARGE = "The state does not fit in the tab's session storage, so it cannot be kept across reloads.";

interface KeptState {
  readonly version: number;
  /** Absent when the state did not fit. */
  readonly state?: Token[];
  readonly initial?: Token[];
  /** The local storage's hash at that time. Release 2.1 does not say. */
  readonly storage?: number;
}

function encodeBounded(state: unknown, redaction: Redaction | undefined): Token[] {
  const encoder = new Encoder(new UserData(state, 'state', redaction?.root), redaction);
  const tokens = encoder.take(MAX_CHARACTERS);
  if (!encoder.isDone) throw new RangeError(TOO_LARGE);
  return tokens;
}

export function forgetState(name: string): void {
  saveForTab('state', name, undefined);
}

/** Saves the present. Throws if it does not fit, and leaves a note of that for the next page. */
export function saveState({ name, router, redaction }: CommandTarget): void {
  const write = (kept: KeptState): void => saveForTab('state', name, kept);
  try {
    const [state, initial] = [router.present.moment.state, router.initialState].map((value) =>
      encodeBounded(value, redaction),
    );
    write({ version: KEPT_STATE_VERSION, state: state!, initial: initial!, storage: hashLocalStorage() });
  } catch {
    write({ version: KEPT_STATE_VERSION });
    throw new Error(TOO_LARGE);
  }
}

/** Puts the state that the last page saved into the app, as an entry. Never throws. */
export function restoreSavedState(target: CommandTarget): void {
  const { name, router } = target;
  try {
    const kept = loadForTab('state', name) as KeptState | null;
    if (!kept) return;
    if (kept.version !== KEPT_STATE_VERSION) throw new Error('a newer mcrel package saved it');
    if (!kept.state || !kept.initial) return router.notify('kept', TOO_LARGE);
    const { store } = router;
    const live = store.read();
    const revived = reviveState(target, decode(kept.state), decode(kept.initial));
    let state = store.own.fitKept ? store.own.fitKept(revived.state) : revived.state;
    const yielded: PatchPath[] = [];
    if (kept.storage !== undefined && kept.storage !== hashLocalStorage())
      state = withNewerData([state, reviveState(target, decode(kept.initial)).state, live], yielded);
    router.commit(state, 'Kept across the reload');
    const shortfalls = [
      ...yielded.map((path) => `${router.describePath(path)}: the app has loaded a newer value`),
      ...revived.shortfalls,
    ];
    if (shortfalls.length > 0)
      router.notify(
        'kept',
        `Not kept exactly: ${shortfalls.slice(0, 3).join('; ')}${shortfalls.length > 3 ? '; and more' : ''}.`,
      );
  } catch (error) {
    router.notify('kept', `The kept state could not be restored: ${messageOf(error)}`);
  }
}
