import { useState, type ReactNode } from 'react';
import { kindOf } from '../../../../bridge/core/values/kind';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { parseJson5, TextError } from '../../../../bridge/inspector/text/typed-text';
import { CommandForm } from './command-form';

/** Outlasts the dialog, so that an update can be adjusted and sent again. */
const drafts = new WeakMap<WatchedStore, string>();

const UPDATE = {
  title: 'Send an update',
  noun: 'Update',
  feature: 'edit',
  hint: 'JSON5, merged deeply into the state that the app shows. An array is assigned whole.',
  example: "{ view: { filter: 'done' } }",
} as const;

const ACTION = {
  title: 'Dispatch an action',
  noun: 'Action',
  feature: 'dispatch',
  hint: "JSON5, dispatched through the store's middleware.",
  example: "{ type: 'cart/add', payload: 3 }",
} as const;

/** A Redux store takes actions, and any other takes updates. */
export function sendingFor(store: WatchedStore | undefined): typeof UPDATE | typeof ACTION {
  return store?.status.kind === 'redux' ? ACTION : UPDATE;
}

export function SendDialog({ store }: { store: WatchedStore }): ReactNode {
  const [text, setText] = useState(drafts.get(store) ?? '');
  const { title, noun, feature, hint, example } = sendingFor(store);
  return (
    <CommandForm
      title={title}
      verb="Send"
      store={store}
      buildCommand={() => {
        const value = parseJson5(text);
        if (kindOf(value) !== 'object') throw new TextError(`This must be an object, such as ${example}.`);
        if (feature === 'edit') return { name: 'update', update: value };
        if (typeof (value as { type?: unknown }).type !== 'string')
          throw new TextError('An action needs a type that is a string.');
        return { name: 'dispatch', action: value };
      }}
    >
      <p className="dim">{hint}</p>
      <textarea
        className="mono"
        aria-label={noun}
        placeholder={example}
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
