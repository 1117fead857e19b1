import { useState, type ReactNode } from 'react';
import { download } from '../../../../bridge/core/download';
import { IN_TEXT, type MaskOptions } from '../../../../bridge/core/masking/masker';
import { frameKeyOf } from '../../../../bridge/inspector/link/frames';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { toFileName } from '../../../../bridge/inspector/session/file-name';
import { savePage, saveStore, type Saved } from '../../../../bridge/inspector/session/write-file';
import { usePanel } from '../../state/context';
import type { Panel } from '../../state/panel';
import { Button } from '../../widgets/button';
import { Dialog } from '../../widgets/dialog';
import { withProgress } from './with-progress';

const TITLE = 'Exporting the session';

/** Writes the whole page, or `store` if that is picked. Undefined if the user cancels. */
function write(panel: Panel, store: WatchedStore, mask: MaskOptions, note?: string): Promise<Saved | undefined> {
  const { page } = panel;
  const own = page?.parts.filter(({ status }) => status.unsupported.export === undefined);
  // The screen would show what a store has kept from being exported.
  const parts = own && [...own, ...(own.length === page!.parts.length ? panel.screens.with(own) : [])];
  const earlier = panel.pageFiles.get(frameKeyOf(store))?.report;
  return withProgress(panel, TITLE, (pause) =>
    parts ? savePage(parts, pause, mask, { ...earlier, ...(note && { note }) }) : saveStore(store, pause, mask),
  );
}

function save({ page }: Panel, store: WatchedStore, { file }: Saved): void {
  const name = page && page.stores.length !== 1 ? 'page' : (page?.stores[0] ?? store).status.name;
  const time = new Date().toISOString().slice(0, 19).replace(/[T:]/g, '-');
  download(file, `${toFileName(name)}-${time}.mcrel.json`);
}

function ReviewDialog({ store, masked }: { store: WatchedStore; masked: readonly string[] }): ReactNode {
  const panel = usePanel();
  const [less, setLess] = useState<readonly string[]>([]);

  async function submit(form: HTMLFormElement): Promise<void> {
    const fields = new FormData(form);
    const textOf = (name: string): string => ((fields.get(name) ?? '') as string).trim();
    const more = textOf('more')
      .split(/\s*,\s*/)
      .filter(Boolean);
    panel.closeOverlay();
    const saved = await write(panel, store, { more, less, allText: fields.has('allText') }, textOf('note'));
    if (saved) save(panel, store, saved);
  }

  return (
    <Dialog title="Export session">
      <form
        className="review"
        onSubmit={(event) => {
          event.preventDefault();
          submit(event.currentTarget).catch((error: unknown) => panel.report(error));
        }}
      >
        {panel.page && (
          <textarea name="note" rows={2} aria-label="Note" placeholder="What went wrong?" data-autofocus />
        )}
        <fieldset>
          <legend>Masked</legend>
          {masked.length === 0 && 'Nothing looks secret.'}
          {masked.map((key) => (
            <label key={key} className="checkbox">
              <input
                type="checkbox"
                checked={!less.includes(key)}
                disabled={key === IN_TEXT}
                onChange={({ target }) =>
                  setLess(target.checked ? less.filter((other) => other !== key) : [...less, key])
                }
              />
              {key}
            </label>
          ))}
        </fieldset>
        <input
          type="text"
          name="more"
          aria-label="Also mask"
          placeholder="Also mask these keys or texts, with commas between"
        />
        <div className="dialog-actions">
          <label className="checkbox grow">
            <input type="checkbox" name="allText" />
            Mask all text
          </label>
          <Button onClick={() => panel.closeOverlay()}>Cancel</Button>
          <Button type="submit" className="primary">
            Save
          </Button>
        </div>
      </form>
    </Dialog>
  );
}

/** If anything was masked, or if it `asks`, the user first sees what. */
export async function exportSession(panel: Panel, store: WatchedStore, asks: boolean = false): Promise<void> {
  const saved = await write(panel, store, {});
  if (saved && (asks || saved.masked.length > 0)) panel.show(<ReviewDialog store={store} masked={saved.masked} />);
  else if (saved) save(panel, store, saved);
}

export function whyNoExport(panel: Panel, store: WatchedStore | undefined): string | undefined {
  const refusals = (panel.page?.stores ?? [store]).map((each) => each?.status.unsupported.export);
  return refusals.includes(undefined) ? undefined : refusals[0];
}
