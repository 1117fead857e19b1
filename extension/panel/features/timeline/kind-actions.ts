import { NO_FOLDS } from '../../../../bridge/inspector/queries/folded-rows';
import { ROW_KINDS, type RowKind } from '../../../../bridge/inspector/queries/row-kinds';
import type { Action } from '../../state/actions';
import type { Panel } from '../../state/panel';

const LABELS: Record<RowKind, string> = {
  steps: 'Steps',
  navigations: 'Navigations',
  requests: 'Requests',
  messages: 'Socket messages',
  errors: 'Errors',
  console: 'Console output',
  components: 'Component state',
  housekeeping: 'Housekeeping actions',
};

export function foldAllAction(panel: Panel): Action {
  const { isAllFolded } = panel.view.getState().folds;
  return {
    label: 'Fold all steps',
    key: 'z',
    isChecked: isAllFolded,
    whyNot: panel.merged ? undefined : 'Steps are listed in Whole page.',
    run: () => panel.setFolds({ ...NO_FOLDS, isAllFolded: !isAllFolded }),
  };
}

export function kindActions(panel: Panel): Action[] {
  const kinds = ROW_KINDS.map((kind) => {
    const isShown = !panel.hiddenKinds.includes(kind);
    return { label: LABELS[kind], isChecked: isShown, run: () => panel.setHidden(kind, isShown) };
  });
  return [...kinds, { ...foldAllAction(panel), startsGroup: true }];
}
