import { factsOfKind } from '../../core/protocol/kinds';
import type { WatchedStore } from './watched-store';

export function describeStore({ status, presence }: WatchedStore): string {
  const frame = status.frame === null ? '' : ` in ${status.frame}`;
  const kind = factsOfKind(status).hasReducer && presence !== 'imported' ? ' (Redux)' : '';
  return status.name + kind + frame + (presence === 'gone' ? ' (gone)' : presence === 'imported' ? ' (imported)' : '');
}
