import { copyStore } from '../../../bridge/inspector/link/copy-store';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { saveTest } from '../features/report/report-actions';
import { exportSession, whyNoExport } from '../features/session/export';
import { SizesDialog } from '../features/sizes/sizes-dialog';
import { WritesDialog } from '../features/travel/writes-dialog';
import type { Action } from '../state/actions';
import type { Panel } from '../state/panel';
import { ShortcutSheet } from './shortcuts';

const NO_STATE = 'The state has not arrived yet.';

/** The app forgets the log, so the panel keeps a copy. */
async function commit(panel: Panel, store: WatchedStore): Promise<void> {
  const { start } = store.status;
  const copy = store.log && copyStore(store, store.log);
  await panel.change(store, { name: store.whyNot('branch') ? 'clear' : 'commit' });
  if (copy && store.status.start !== start) panel.hub.keepEarlier(copy);
}

/** The layers start again once the stores have made the shown state the present. */
async function commitAll(panel: Panel, parts: readonly WatchedStore[]): Promise<void> {
  await Promise.all(parts.filter(({ status }) => !status.layer).map((store) => commit(panel, store)));
  const layers = parts.filter(({ status, isAway }) => status.layer && !isAway);
  await Promise.all(layers.map((layer) => panel.run(layer, { name: 'clear' })));
}

export function storeActions(panel: Panel, store: WatchedStore | undefined): Action[] {
  const { recordsScreen } = panel.view.getState().preferences;
  const screen = {
    label: 'Record the screen',
    isChecked: recordsScreen && panel.host.screen !== undefined,
    startsGroup: Boolean(store),
    whyNot: panel.host.screen ? undefined : 'Only the extension, or a panel in the page, can record the screen.',
    run: () => panel.setRecordsScreen(!recordsScreen),
  };
  const help = {
    label: 'Keyboard shortcuts',
    key: '?',
    run: () => panel.show(<ShortcutSheet />),
  };
  if (!store) return [screen, help];
  const { name, trace, persist } = store.status;
  return [
    {
      label: 'Capture every call site',
      isChecked: trace,
      whyNot: store.whyNot(),
      run: () => panel.run(store, { name: 'toggle', toggle: 'trace', on: !trace }),
    },
    {
      label: 'Keep state across reloads',
      isChecked: persist,
      whyNot: store.whyNot('persist'),
      run: () => panel.run(store, { name: 'toggle', toggle: 'persist', on: !persist }),
    },
    {
      label: 'List dropped and blocked writes',
      whyNot:
        store.whyNot() ??
        (store.status.visit ? undefined : 'This page has an older mcrel package, which keeps no list.'),
      run: () => panel.show(<WritesDialog store={store} />),
    },
    {
      label: 'Show the size of the state',
      whyNot: store.log ? undefined : NO_STATE,
      run: () => panel.show(<SizesDialog log={store.log!} />),
    },
    {
      label: 'Run the history on the current reducer',
      startsGroup: true,
      isChecked: store.rerunPlan.isWhole,
      whyNot: store.whyNot('skip'),
      run: () => panel.change(store, { name: 'recompute', on: !store.rerunPlan.isWhole }),
    },
    {
      label: 'Commit: start the log from the shown state',
      whyNot: store.whyNot(store.isAway ? 'branch' : undefined),
      run: () => commitAll(panel, panel.reach(store)),
    },
    {
      label: panel.showsAllStores ? `Reset ${name} to its initial state` : 'Reset to the initial state',
      whyNot: store.whyNot('edit'),
      run: () => panel.change(store, { name: 'reset' }),
    },
    {
      label: 'Export with a note, or more masked…',
      startsGroup: true,
      whyNot: store.log ? whyNoExport(panel, store) : NO_STATE,
      run: () => exportSession(panel, store, true),
    },
    { label: 'Save a Playwright test', run: () => saveTest(panel, store) },
    screen,
    help,
  ];
}
