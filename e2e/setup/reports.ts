import { gunzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';

/** The report of the page's `recorder`. */
export async function reportOf(page: Page, options: object = {}): Promise<Buffer> {
  const address =
    await page.evaluate<string>(`recorder.report(${JSON.stringify(options)}).then((file) => new Promise((resolve) => {
    const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result) });
    reader.readAsDataURL(file);
  }))`);
  return Buffer.from(address.split(',')[1]!, 'base64');
}

export const textOf = (report: Buffer): string => gunzipSync(report).toString();
