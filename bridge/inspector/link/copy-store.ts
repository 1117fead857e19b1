import { Log } from '../../core/log/log';
import { randomId } from '../../core/protocol/messages';
import { Mirror } from './mirror';
import { WatchedStore } from './watched-store';

/** A store's history as it is now, as a session with no app behind it. The entries themselves are shared. */
export function copyStore({ status, notes }: WatchedStore, log: Log): WatchedStore {
  const mirror = new Mirror();
  mirror.log = new Log(log.stateAt(log.first - 1), log.first, log.itemKeys);
  for (let seq = log.first; seq <= log.last; seq++) mirror.log.push(log.at(seq)!);
  mirror.log.settle(log.head);
  for (const note of notes.list) mirror.notes.add(note);
  const { name, kind, frame, start, sanitized, unsupported } = status;
  const idle = { cursor: null, locked: false, blocked: 0, paused: false, trace: false, persist: false };
  return new WatchedStore(
    `copy/${randomId()}`,
    { name, kind, frame, start, sanitized, unsupported, ...idle, skipped: [], notices: [] },
    undefined,
    mirror,
  );
}
