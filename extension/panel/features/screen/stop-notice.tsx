import type { ReactNode } from 'react';
import { usePanel } from '../../state/context';

export function ScreenStopNotice(): ReactNode {
  const panel = usePanel();
  const { live } = panel.screens;
  if (!live || live.status.notices.length === 0) return null;
  return (
    <p>
      The screen is no longer recorded. {live.status.notices.join(' ')}{' '}
      <button
        type="button"
        className="link"
        onClick={() => void live.request({ name: 'screen', on: true }).catch((error: unknown) => panel.report(error))}
      >
        Try again
      </button>{' '}
      <button type="button" className="link" onClick={() => panel.setRecordsScreen(false)}>
        Turn it off
      </button>
    </p>
  );
}
