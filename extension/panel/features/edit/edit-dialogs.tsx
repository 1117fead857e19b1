import { useState, type ReactNode } from 'react';
import { entriesOf, valueAt } from '../../../../bridge/core/values/children';
import { kindOf } from '../../../../bridge/core/values/kind';
import { pathText } from '../../../../bridge/inspector/text/preview';
import {
  fromTypedText,
  toTypedText,
  VALUE_TYPES,
  type TypedText,
  type ValueType,
} from '../../../../bridge/inspector/text/typed-text';
import type { PatchPath } from '../../../../store/vanilla';
import { placeIn, type Snapshot } from '../../state/scene';
import { CommandForm } from './command-form';

interface FieldProps {
  readonly name: string;
  readonly value: TypedText;
  readonly onChange: (value: TypedText) => void;
  readonly isFirst: boolean;
  readonly hasFixedType?: boolean;
}

function TypedField({ name, value, onChange, isFirst, hasFixedType }: FieldProps): ReactNode {
  // A one-line input would drop a string's line breaks.
  const [hadLines] = useState(value.text.includes('\n'));
  const Field = hadLines || value.type === 'JSON5' ? 'textarea' : 'input';
  return (
    <div className="typed-field">
      <span className="dim">{name}</span>
      <Field
        {...(Field === 'input' && { type: 'text' })}
        className="mono grow"
        aria-label={name}
        data-autofocus={isFirst || undefined}
        spellCheck={false}
        disabled={value.type === 'undefined'}
        value={value.text}
        onChange={({ target }) => onChange({ ...value, text: target.value })}
      />
      {!hasFixedType && (
        <select
          aria-label={`${name} type`}
          value={value.type}
          onChange={({ target }) => onChange({ ...value, type: target.value as ValueType })}
        >
          {VALUE_TYPES.map((type) => (
            <option key={type}>{type}</option>
          ))}
        </select>
      )}
    </div>
  );
}

export function EditDialog({
  snapshot,
  path,
  initial,
}: {
  snapshot: Snapshot;
  path: PatchPath;
  initial: TypedText;
}): ReactNode {
  const [value, setValue] = useState(initial);
  return (
    <CommandForm
      title={`Edit ${pathText(path)}`}
      verb="Save"
      store={snapshot.store}
      buildCommand={() => ({
        name: 'edit',
        place: placeIn(snapshot, path),
        edit: { op: 'replace', value: fromTypedText(value) },
      })}
    >
      <TypedField name="Value" value={value} onChange={setValue} isFirst />
    </CommandForm>
  );
}

/** The new key and value start with the types of the container's first ones. */
export function AddDialog({ snapshot, path }: { snapshot: Snapshot; path: PatchPath }): ReactNode {
  const container = valueAt(snapshot.state, path) as object;
  const kind = kindOf(container);
  const [[firstKey, firstValue] = ['', null]] = entriesOf(container, kind);
  const blank = (like: unknown): TypedText => ({ type: toTypedText(like ?? null)?.type ?? 'JSON5', text: '' });
  const [key, setKey] = useState(blank(kind === 'map' ? firstKey : ''));
  const [value, setValue] = useState(blank(firstValue));
  const hasKey = kind !== 'array' && kind !== 'set';
  return (
    <CommandForm
      title={`Add to ${pathText(path)}`}
      verb="Add"
      store={snapshot.store}
      buildCommand={() => ({
        name: 'edit',
        place: placeIn(snapshot, path),
        edit: { op: 'add', key: fromTypedText(key), value: fromTypedText(value) },
      })}
    >
      {hasKey && <TypedField name="Key" value={key} onChange={setKey} isFirst hasFixedType={kind !== 'map'} />}
      <TypedField name="Value" value={value} onChange={setValue} isFirst={!hasKey} />
    </CommandForm>
  );
}
