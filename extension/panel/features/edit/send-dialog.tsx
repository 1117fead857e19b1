import { useEffect, useState, type ReactNode } from 'react';
import { factsOfKind } from '../../../../bridge/core/protocol/kinds';
import type { Callable } from '../../../../bridge/core/protocol/commands';
import { kindOf } from '../../../../bridge/core/values/kind';
import { fetchCallables } from '../../../../bridge/inspector/link/callables';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { parseJson5, TextError } from '../../../../bridge/inspector/text/typed-text';
import { CommandForm } from './command-form';

interface Draft {
  /** The name of the chosen function, or empty for a plain update or action. */
  readonly chosen: string;
  readonly texts: Readonly<Record<string, string>>;
}

/** Outlasts the dialog, so that an update can be adjusted and sent again. */
const drafts = new WeakMap<WatchedStore, Draft>();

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
  return store && factsOfKind(store.status).hasReducer ? ACTION : UPDATE;
}

const ARGUMENTS = {
  noun: 'Arguments',
  hint: 'JSON5 values, with commas between them.',
  example: "'Buy milk', { urgent: true }",
};

function parseArguments(text: string): unknown[] {
  try {
    // On a line of its own, so that an error's column is right.
    return parseJson5(`[\n${text}\n]`) as unknown[];
  } catch (error) {
    const { message, offset = 2 } = error as TextError;
    throw new TextError(
      message.replace(/\d+/, (line) => String(Number(line) - 1)),
      offset - 2,
    );
  }
}

export function SendDialog({ store }: { store: WatchedStore }): ReactNode {
  const [draft, setDraft] = useState(drafts.get(store) ?? { chosen: '', texts: {} });
  const [callables, setCallables] = useState<readonly Callable[]>([]);
  useEffect(() => void fetchCallables(store).then(setCallables), [store]);
  const callable = callables.find(({ name }) => name === draft.chosen);
  const field = `for ${callable?.name ?? ''}`;
  const text = draft.texts[field] ?? '';
  const sending = sendingFor(store);
  const { title, noun, feature, hint, example } = { ...sending, ...(callable && ARGUMENTS) };
  function change(next: Partial<Draft>): void {
    drafts.set(store, { ...draft, ...next });
    setDraft({ ...draft, ...next });
  }
  return (
    <CommandForm
      title={title}
      verb="Send"
      store={store}
      buildCommand={() => {
        if (callable) return { name: 'call', path: callable.path, args: parseArguments(text) };
        const value = parseJson5(text);
        if (kindOf(value) !== 'object') throw new TextError(`This must be an object, such as ${example}.`);
        if (feature === 'edit') return { name: 'update', update: value };
        if (typeof (value as { type?: unknown }).type !== 'string')
          throw new TextError('An action needs a type that is a string.');
        return { name: 'dispatch', action: value };
      }}
    >
      {callables.length > 0 && (
        <select
          aria-label="What to send"
          value={callable?.name ?? ''}
          onChange={({ target }) => change({ chosen: target.value })}
        >
          <option value="">{sending.noun} as JSON5</option>
          {callables.map(({ name }, index) => (
            <option key={index} value={name}>
              {name}(…)
            </option>
          ))}
        </select>
      )}
      <p className="dim">{hint}</p>
      <textarea
        className="mono"
        aria-label={noun}
        placeholder={example}
        data-autofocus
        spellCheck={false}
        value={text}
        onChange={({ target }) => change({ texts: { ...draft.texts, [field]: target.value } })}
      />
    </CommandForm>
  );
}
