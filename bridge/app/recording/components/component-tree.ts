import { diffInto, type Change } from '../../../core/diff/diff';
import type { Position } from '../../react/place';
import type { Holder } from '../../react/state-reader';
import { ShownValues } from './shown-values';

const MAX_KEY = 40;

/** A component in the recorded state: its own values, and then the components below it. */
class Branch {
  readonly parent: Branch | undefined;
  readonly path: readonly string[];
  fields: ReadonlyMap<string, unknown> = new Map();
  readonly children: Map<string, Branch> = new Map();
  /** The last number that a namesake among the children was given. */
  private numbers: Map<string, number> | undefined;

  constructor(parent?: Branch, key: string = '') {
    this.parent = parent;
    this.path = parent ? [...parent.path, key] : [];
    parent?.children.set(key, this);
  }

  get value(): object {
    return Object.fromEntries([
      ...this.fields,
      ...Array.from(this.children, ([key, child]) => [key, child.value] as const),
    ]);
  }

  isFree(key: string): boolean {
    return !this.children.has(key) && !this.fields.has(key);
  }

  freeKey(wanted: string): string {
    let key = wanted;
    while (!this.isFree(key)) {
      const number = ((this.numbers ??= new Map<string, number>()).get(wanted) ?? 1) + 1;
      this.numbers.set(wanted, number);
      key = `${wanted} #${number}`;
    }
    return key;
  }
}

/** The app's own components as nested data. It gives the changes to that data, and never copies a whole level. */
export class ComponentTree {
  private top = new Branch();
  private branches = new Map<Holder, Branch>();
  private readonly shown = new ShownValues();

  /** Starts again, and returns the state. A component that is where it was keeps its key. */
  reset(holders: readonly Holder[]): object {
    const keys = new Map<Position, string>();
    for (const [{ position }, { path }] of this.branches) keys.set(position, path.at(-1)!);
    this.top = new Branch();
    this.branches = new Map();
    for (const holder of holders) if (!holder.isLibrarys) this.add(holder, keys.get(holder.position));
    return this.top.value;
  }

  /** One change for each topmost component. */
  mount(holders: readonly Holder[]): Change[] {
    const added = new Set(holders.filter(({ isLibrarys }) => !isLibrarys).map((holder) => this.add(holder)));
    return [...added]
      .filter(({ parent }) => !added.has(parent!))
      .map(({ path, value }) => ({ op: 'add', path, value, previous: undefined }));
  }

  unmount(holders: readonly Holder[]): Change[] {
    const removed = new Set(holders.flatMap((holder) => this.branches.get(holder) ?? []));
    for (const holder of holders) this.branches.delete(holder);
    return [...removed]
      .filter(({ parent }) => !removed.has(parent!))
      .map(({ parent, path, value }) => {
        parent!.children.delete(path.at(-1)!);
        return { op: 'remove', path, value: undefined, previous: value };
      });
  }

  pathOf(holder: Holder): readonly string[] {
    return this.branches.get(holder)!.path;
  }

  /** None for a library's component. */
  update(holder: Holder): Change[] {
    const changes: Change[] = [];
    const branch = this.branches.get(holder);
    if (!branch) return changes;
    const before = branch.fields;
    branch.fields = new Map([...this.fieldsOf(holder)].filter(([name]) => !branch.children.has(name)));
    for (const [name, previous] of before)
      if (!branch.fields.has(name))
        changes.push({ op: 'remove', path: [...branch.path, name], value: undefined, previous });
    for (const [name, value] of branch.fields) {
      const path = [...branch.path, name];
      if (before.has(name)) diffInto(changes, before.get(name), value, path);
      else changes.push({ op: 'add', path, value, previous: undefined });
    }
    return changes;
  }

  private add(holder: Holder, formerKey?: string): Branch {
    const { name, key, parent } = holder;
    const above = (parent && this.branches.get(parent)) ?? this.top;
    const wanted = key === undefined ? name : `${name} ${key.slice(0, MAX_KEY)}`;
    const branch = new Branch(
      above,
      formerKey !== undefined && above.isFree(formerKey) ? formerKey : above.freeKey(wanted),
    );
    branch.fields = this.fieldsOf(holder);
    this.branches.set(holder, branch);
    return branch;
  }

  private fieldsOf({ values, names }: Holder): Map<string, unknown> {
    return new Map(Array.from(values, ([slot, value]) => [names?.get(slot) ?? String(slot), this.shown.show(value)]));
  }
}
