import type { ReactNode } from 'react';
import { describeStore } from '../../../../bridge/inspector/link/describe-store';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { usePanel, useView } from '../../state/context';

/** Picks whose state the pane shows. */
export function StateSwitch({ shown }: { shown: WatchedStore }): ReactNode {
  const panel = usePanel();
  const stateOf = useView((view) => view.stateOf);
  const sources = panel.stateSources;
  if (sources.length < 2) return null;
  const isPinned = shown.key === stateOf;
  return (
    <select
      className="state-switch"
      aria-label="Show the state of"
      title="Whose state to show, at the time of the selected row"
      value={isPinned ? stateOf : ''}
      onChange={({ target }) => panel.view.setState({ stateOf: target.value || null })}
    >
      <optgroup label="Follow the row">
        <option value="">{isPinned ? "The row's own" : shown.status.name}</option>
      </optgroup>
      <optgroup label="Always show">
        {sources.map((source) => (
          <option key={source.key} value={source.key}>
            {describeStore(source)}
          </option>
        ))}
      </optgroup>
    </select>
  );
}
