import { download } from '../../../../bridge/core/download';
import { frameKeyOf } from '../../../../bridge/inspector/link/frames';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { NO_MAP_FITS, supplyMaps } from '../../../../bridge/inspector/queries/supplied-maps';
import type { Wrong } from '../../../../bridge/inspector/report/repro';
import { NO_EVENTS, storyOf, type Story } from '../../../../bridge/inspector/report/story';
import { summarize } from '../../../../bridge/inspector/report/summary';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import type { Panel } from '../../state/panel';
import { maskedCopy } from './masked-copy';

const TEST_FILE = 'bug.spec.ts';
/** What a test of an open page calls the export that it may need. */
const EXPORT_FILE = 'report.mcrel.json';

/** The stores and layers of the file, or of the open page, that `store` is from. */
function partsWith(panel: Panel, store: WatchedStore): readonly WatchedStore[] {
  return store.presence === 'imported' || !panel.page ? panel.frameOf(store) : panel.page.parts;
}

/** What leaves the panel is masked, as an export is. */
async function maskedStory(panel: Panel, store: WatchedStore, until?: number): Promise<Story> {
  const report = panel.pageFiles.get(frameKeyOf(store))?.report;
  const parts = partsWith(panel, store);
  const story = storyOf(report ? parts : await maskedCopy(parts), report, until);
  if (!story) throw new Error(NO_EVENTS);
  return story;
}

export async function copySummary(panel: Panel, store: WatchedStore): Promise<void> {
  panel.copy((await summarize(await maskedStory(panel, store))).join('\n'), 'the summary, as Markdown');
}

/** It fails on the first error, or on what was `wrong` at that time. */
export async function saveTest(
  panel: Panel,
  store: WatchedStore,
  picked?: { wrong: Wrong; time: number },
): Promise<void> {
  const story = await maskedStory(panel, store, picked?.time);
  const { writeRepro } = await import('../../../../bridge/inspector/report/repro');
  const fileName = panel.pageFiles.get(frameKeyOf(store))?.name ?? EXPORT_FILE;
  download(new Blob([writeRepro(story, { wrong: picked?.wrong, fileName })]), TEST_FILE);
  const hint =
    picked || story.error
      ? ''
      : ' It lacks its check, since there is no error. Pick a wrong value in the state, or an element on the screen.';
  panel.tell(`Saved ${TEST_FILE}.${hint}`);
}

/** They serve every open file. */
export function addSourceMaps(panel: Panel, files: readonly File[]): void {
  const imported = [...panel.hub.stores, ...panel.hub.layers].filter(({ presence }) => presence === 'imported');
  if (imported.length === 0) return panel.report('Import the report first, and then its source maps.');
  const count = supplyMaps(imported, files);
  if (count === 0) return panel.report(NO_MAP_FITS);
  panel.view.setState(({ sourceMaps }) => ({ sourceMaps: sourceMaps + count }));
  panel.tell(`Added ${formatCount(count, 'source map')}.`);
}
