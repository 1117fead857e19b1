import type { Change } from '../../../../bridge/core/diff/diff';
import { PathTracker } from '../../../../bridge/core/log/path-tracker';
import { baseOfRange } from '../../../../bridge/inspector/queries/final-changes';
import type { Action } from '../../state/actions';
import type { Panel } from '../../state/panel';
import { rangeOf, type Scene } from '../../state/scene';
import { nodeActions } from '../values/node-actions';

/** The tree's menu, for the value of one change. A removed value is taken from the state before. */
export function changeActions(panel: Panel, scene: Scene, { op, path }: Change): Action[] {
  const shownPath = op === 'remove' ? path.slice(0, -1) : path;
  const reveal = { label: 'Show in the tree', run: () => panel.view.setState({ revealed: shownPath, stateOf: null }) };
  if (op !== 'remove') return [reveal, ...nodeActions(panel, scene, path)];
  const { store } = scene;
  const log = store.log!;
  const seq = scene.entry === store.preview.shown?.entry ? scene.seq : baseOfRange(log, rangeOf(scene)[0]);
  const parent = PathTracker.at(log, scene.seq, shownPath).travel(log, scene.seq, seq).lastSeenAt;
  return [reveal, ...nodeActions(panel, { store, seq, state: log.stateAt(seq) }, [...parent, path.at(-1)!])];
}
