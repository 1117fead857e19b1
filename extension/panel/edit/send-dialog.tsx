import { useState, type ReactNode } from 'react';
import { kindOf } from '../../../bridge/panel-api';
import { parseJson5, TextError } from '../model/edit/typed-text';
import type { WatchedStore } from '../model/link/watched-store';
import { CommandForm } from './command-form';

/** Outlasts the dialog, so that an update can be adjusted and sent again. */
const drafts = new WeakMap<WatchedStore, string>();

export function SendDialog({ store }: { store: WatchedStore }): ReactNode {
  const [text, setText] = useState(drafts.get(store) ?? '');
  return (
    <CommandForm
      title="Send an update"
      verb="Send"
      store={store}
      buildCommand={() => {
        const update = parseJson5(text);
        if (kindOf(update) !== 'object') throw new TextError('An update is an object, such as { count: 1 }.');
        return { name: 'update', update };
      }}
    >
      <p className="dim">JSON5, merged deeply into the state that the app shows. An array is assigned whole.</p>
      <textarea
        className="mono"
        aria-label="Update"
        placeholder="{ view: { filter: 'done' } }"
        data-autofocus
        spellCheck={false}
        value={text}
        onChange={({ target }) => {
          drafts.set(store, target.value);
          setText(target.value);
        }}
      />
    </CommandForm>
  );
}
