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
  /** Picks an item from a row's context menu, or from the toolbar's menu. */
  readonly choose: (item: string, row?: Locator) => Promise<void>;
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
    async choose(item, row) {
      await (row ? row.click({ button: 'right' }) : button('More').click());
      await panel.getByRole('menu').getByText(item, { exact: true }).first().click();
    },
    async jumpTo(label) {
      await entry(label).first().click();
      await button('Jump to this state').click();
    },
  };
}

/** What `action` puts on the clipboard from the panel. */
export async function copiedBy(panel: Frame, action: () => Promise<unknown>): Promise<string> {
  const copy = await panel.evaluateHandle(() => ({
    text: new Promise<string>((resolve) =>
      addEventListener('copy', (event) => resolve(event.clipboardData!.getData('text/plain')), { once: true }),
    ),
  }));
  await action();
  return copy.evaluate(({ text }) => text);
}
