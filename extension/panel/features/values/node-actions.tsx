import { valueAt } from '../../../../bridge/core/values/children';
import { isContainer, kindOf } from '../../../../bridge/core/values/kind';
import { meaningOf } from '../../../../bridge/core/values/meaning';
import { pathText } from '../../../../bridge/inspector/text/preview';
import { toClipboardText } from '../../../../bridge/inspector/text/source';
import { toTypedText } from '../../../../bridge/inspector/text/typed-text';
import type { PatchPath } from '../../../../store/vanilla';
import type { Action } from '../../state/actions';
import type { Panel } from '../../state/panel';
import { placeIn, type Snapshot } from '../../state/scene';
import { AddDialog, EditDialog } from '../edit/edit-dialogs';
import { saveTest } from '../report/report-actions';
import { bookmarkIn, findWatch, swapWatch } from './watches';

/** What can be done with the value at `path`. The empty path is the whole state. */
export function nodeActions(panel: Panel, snapshot: Snapshot, path: PatchPath): Action[] {
  const { store, state } = snapshot;
  const value = valueAt(state, path);
  const holdsValues = isContainer(kindOf(value)) && !meaningOf(value)?.isWhole;
  const watch = findWatch(panel, snapshot, path);
  const pin = (breaks: boolean): void =>
    swapWatch(panel, watch, {
      storeName: store.status.name,
      place: watch?.place ?? bookmarkIn(snapshot, path),
      breaks,
    });
  const whyNotEdit = store.whyNot('edit');
  const typedText = toTypedText(value);
  const whyNotText = holdsValues
    ? 'This is too large or too rich to edit as text. Edit the values inside it.'
    : 'This kind of value cannot be edited.';
  // Beside a plain value is where a user who presses Add on one wants it.
  const addPath = holdsValues ? path : path.slice(0, -1);
  return [
    {
      label: 'Show history',
      key: 'h',
      run: () => panel.view.setState({ traced: { key: store.key, place: bookmarkIn(snapshot, path) } }),
    },
    {
      label: 'Pin to watch list',
      key: 'p',
      isChecked: Boolean(watch),
      run: () => (watch ? swapWatch(panel, watch, undefined) : pin(false)),
    },
    {
      label: 'Break on change',
      key: 'b',
      isChecked: watch?.breaks ?? false,
      whyNot: store.whyNot(store.status.layer && 'edit'),
      run: () => pin(!watch?.breaks),
    },
    {
      label: 'Edit…',
      key: 'e',
      startsGroup: true,
      whyNot: whyNotEdit ?? (typedText ? undefined : whyNotText),
      run: () => panel.show(<EditDialog snapshot={snapshot} path={path} initial={typedText!} />),
    },
    {
      label: holdsValues ? 'Add…' : 'Add beside…',
      key: 'a',
      whyNot: whyNotEdit ?? (holdsValues || path.length > 0 ? undefined : 'The state cannot hold values.'),
      run: () => panel.show(<AddDialog snapshot={snapshot} path={addPath} />),
    },
    {
      label: 'Delete',
      key: 'Delete',
      whyNot: whyNotEdit ?? (path.length > 0 ? undefined : 'The whole state cannot be deleted.'),
      run: () => panel.change(store, { name: 'edit', place: placeIn(snapshot, path), edit: { op: 'remove' } }),
    },
    { label: 'Copy value', key: 'c', startsGroup: true, run: () => panel.copy(toClipboardText(value), 'the value') },
    { label: 'Copy path', run: () => panel.copy(pathText(path), 'the path') },
    {
      label: 'Save a test that fails on this value',
      run: () =>
        saveTest(panel, store, {
          wrong: { store: store.status.name, path: pathText(path), value },
          time: store.log!.at(snapshot.seq)?.time ?? Infinity,
        }),
    },
    {
      label: 'Send to console',
      whyNot: store.whyNot(),
      async run() {
        const name = await store.request({ name: 'expose', place: placeIn(snapshot, path) });
        panel.tell(`The value is in the console as ${String(name)}.`);
      },
    },
  ];
}
