import type { WatchedStore } from './watched-store';

export function describeStore({ status, presence }: WatchedStore): string {
  const frame = status.frame === null ? '' : ` in ${status.frame}`;
  const kind = status.kind === 'redux' && presence !== 'imported' ? ' (Redux)' : '';
  return status.name + kind + frame + (presence === 'gone' ? ' (gone)' : presence === 'imported' ? ' (imported)' : '');
}
