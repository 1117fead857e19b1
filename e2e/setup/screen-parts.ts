import type { Frame, FrameLocator, Locator, Page } from '@playwright/test';

export interface ScreenParts {
  readonly player: FrameLocator;
  /** The recorded page. */
  readonly page: FrameLocator;
  readonly outlines: Locator;
}

/** Of the Screen tab in a panel, or of the overlay in an app. */
export function screenIn(holder: Frame | Page): ScreenParts {
  const player = holder.frameLocator('iframe[title=Recording]');
  return { player, page: player.frameLocator('iframe[title="Recorded page"]'), outlines: player.locator('.changed') };
}

export async function setRecordsScreen(panel: Frame, isOn: boolean): Promise<void> {
  await panel.getByRole('button', { name: 'More', exact: true }).click();
  const item = panel.getByRole('menuitemcheckbox', { name: 'Record the screen' });
  await ((await item.isChecked()) === isOn ? item.press('Escape') : item.click());
  await panel.getByRole('button', { name: 'Show in page' }).waitFor({ state: isOn ? 'visible' : 'hidden' });
}
