import type { Adapter } from './adapter';

type Values = Readonly<Record<string, unknown>>;

export interface JotaiStore {
  get(atom: object): unknown;
  set(atom: object, update: () => unknown): void;
  sub(atom: object, listener: () => void): () => void;
}

export const isJotaiStore = (value: unknown): value is JotaiStore =>
  Object(value) === value &&
  ['get', 'set', 'sub'].every((name) => typeof Object.getOwnPropertyDescriptor(value, name)?.value === 'function');

/** Only an atom that merely holds a value can be watched and set with no code of the app running. `sample` is one. */
export function isPlainAtom(value: unknown, sample: object): value is object {
  const fieldOf = (atom: unknown, name: string): unknown => Object.getOwnPropertyDescriptor(Object(atom), name)?.value;
  return ['read', 'write', 'onMount'].every((name) => fieldOf(value, name) === fieldOf(sample, name));
}

/** The values of named atoms in one store. More atoms come as modules load. */
export class JotaiAtoms implements Adapter<Values> {
  private readonly store: JotaiStore;
  private readonly atoms = new Map<
    string,
    { readonly atom: object; readonly first: unknown; readonly stop: () => void }
  >();
  private values: Values = {};
  private report: ((change?: { label: string }) => void) | undefined;
  private isRestoring = false;

  constructor(store: JotaiStore) {
    this.store = store;
  }

  /** After a hot reload, an atom takes the place of its namesake. */
  add(atoms: ReadonlyMap<string, object>): void {
    for (const [name, atom] of atoms) {
      this.atoms.get(name)?.stop();
      this.atoms.set(name, { atom, first: this.store.get(atom), stop: this.store.sub(atom, () => this.hear(name)) });
    }
    this.hear('Atoms were loaded');
  }

  read(): Values {
    return this.values;
  }

  subscribe(report: (change?: { label: string }) => void): () => void {
    this.report = report;
    return () => void (this.report = undefined);
  }

  /** An atom from after that state has its first value. */
  restore(state: Values): void {
    this.isRestoring = true;
    try {
      for (const [name, { atom, first }] of this.atoms)
        this.store.set(atom, () => (Object.hasOwn(state, name) ? state[name] : first));
      this.values = state;
    } finally {
      this.isRestoring = false;
    }
  }

  private hear(label: string): void {
    if (this.isRestoring) return;
    const now = Array.from(this.atoms, ([name, { atom }]) => [name, this.store.get(atom)] as const);
    if (now.every(([name, value]) => Object.hasOwn(this.values, name) && Object.is(this.values[name], value))) return;
    this.values = Object.fromEntries(now);
    this.report?.({ label });
  }
}
