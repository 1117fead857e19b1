import type { Frame, Locator } from '@playwright/test';

export interface PanelParts {
  readonly picker: Locator;
  readonly timeline: Locator;
  readonly entries: Locator;
  readonly diff: Locator;
  readonly tree: Locator;
  readonly slider: Locator;
  readonly entry: (label: string | RegExp) => Locator;
  readonly node: (text: string | RegExp) => Locator;
  readonly button: (name: string) => Locator;
  /** Selects an entry and moves the app to it. */
  readonly jumpTo: (label: string | RegExp) => Promise<void>;
}

/** The panel's parts, by the roles and names that it keeps stable. */
export function partsOf(panel: Frame): PanelParts {
  const timeline = panel.getByRole('listbox', { name: 'Timeline' });
  const tree = panel.getByRole('tree', { name: 'State' });
  const entries = timeline.getByRole('option');
  const entry: PanelParts['entry'] = (hasText) => entries.filter({ hasText });
  const button: PanelParts['button'] = (name) => panel.getByRole('button', { name, exact: true });
  return {
    picker: panel.getByRole('combobox', { name: 'Store' }),
    timeline,
    entries,
    diff: panel.getByRole('region', { name: 'Diff' }),
    tree,
    slider: panel.getByRole('slider', { name: 'Time travel' }),
    entry,
    node: (hasText) => tree.getByRole('treeitem').filter({ hasText }),
    button,
    async jumpTo(label) {
      await entry(label).first().click();
      await button('Jump to this state').click();
    },
  };
}
