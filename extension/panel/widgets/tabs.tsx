import type { KeyboardEvent, ReactNode } from 'react';

interface TabsProps<Name extends string> {
  readonly label: string;
  readonly names: readonly Name[];
  readonly selected: Name;
  /** Those that have something to warn of. */
  readonly flagged: readonly Name[];
  readonly onSelect: (name: Name) => void;
}

export function Tabs<Name extends string>({ label, names, selected, flagged, onSelect }: TabsProps<Name>): ReactNode {
  function onKeyDown(event: KeyboardEvent): void {
    const step = event.key === 'ArrowRight' ? 1 : event.key === 'ArrowLeft' ? -1 : 0;
    if (step === 0) return;
    const index = (names.indexOf(selected) + step + names.length) % names.length;
    onSelect(names[index]!);
    (event.currentTarget.children[index] as HTMLElement).focus();
    event.stopPropagation();
  }
  return (
    <div role="tablist" className="tabs" aria-label={label} onKeyDown={onKeyDown}>
      {names.map((name) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-selected={name === selected}
          tabIndex={name === selected ? 0 : -1}
          data-flagged={flagged.includes(name) || undefined}
          onClick={() => onSelect(name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
