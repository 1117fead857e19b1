export type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

export interface Entered {
  readonly value: string;
  readonly checked: boolean | undefined;
  readonly files: readonly File[] | undefined;
  readonly selected: string | undefined;
}

export const isField = (element: Element): element is Field =>
  element.matches('textarea, select, input:not([type=hidden], [type=submit], [type=button])');

export function readField(field: Field): Entered {
  const { value, checked, files } = field as HTMLInputElement;
  const selected =
    field instanceof HTMLSelectElement ? Array.from(field.options, (option) => option.selected) : undefined;
  return { value, checked, files: files ? [...files] : undefined, selected: selected?.join() };
}

/** What its markup gives it. */
export function readDefault(field: Field): Entered {
  const { defaultValue, defaultChecked, files, type, value } = field as HTMLInputElement;
  if (!(field instanceof HTMLSelectElement)) {
    const isTicked = type === 'checkbox' || type === 'radio';
    return {
      value: isTicked ? value : defaultValue,
      checked: defaultChecked,
      files: files ? [] : undefined,
      selected: undefined,
    };
  }
  const options = [...field.options];
  const first = options.find((option) => option.defaultSelected) ?? (field.multiple ? undefined : options[0]);
  const selected = options.map((option) => option.defaultSelected || option === first).join();
  return { value: first?.value ?? '', checked: undefined, files: undefined, selected };
}
