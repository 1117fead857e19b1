import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { waitFor } from './wait-for';

/** Chromium starts with a hidden file and then a .crdownload; Firefox fills a .part beside an empty placeholder. */
const UNFINISHED = /^\.|\.(crdownload|part)$/;

/** Empties `folder`, runs `trigger`, and gives the path of the file that it downloads. */
export async function catchDownload(folder: string, trigger: () => Promise<unknown>): Promise<string> {
  for (const name of readdirSync(folder)) rmSync(join(folder, name));
  await trigger();
  return waitFor('a download', () => {
    const names = readdirSync(folder);
    if (names.some((name) => UNFINISHED.test(name))) return undefined;
    return names.map((name) => join(folder, name)).find((path) => statSync(path, { throwIfNoEntry: false })?.size);
  });
}
