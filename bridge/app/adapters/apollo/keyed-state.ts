import type { Patch } from '../../../../store/types/patch';
import type { OwnChange } from '../own-adapter';

export type Rows<Row> = Readonly<Record<string, Row>>;

/** A cache's rows by key. A write costs one patch, and the snapshot is made only when it is read. */
export class KeyedState<Row> {
  readonly rows: Map<string, Row> = new Map();
  private snapshot: Rows<Row> | undefined;
  /** Absent while the reader may hold another state than the one that patches would start from. */
  private patches: Patch[] | undefined;
  private hasChanged = false;

  read(): Rows<Row> {
    return (this.snapshot ??= Object.fromEntries(this.rows));
  }

  /** `undefined` removes the row. */
  set(key: string, value: Row | undefined): void {
    const previous = this.rows.get(key);
    if (value === previous) return;
    if (value === undefined) this.rows.delete(key);
    else this.rows.set(key, value);
    const op = value === undefined ? 'remove' : previous === undefined ? 'add' : 'replace';
    this.patches?.push({ op, path: [key], value, previous });
    this.snapshot = undefined;
    this.hasChanged = true;
  }

  /** What to report of the writes since the last call, if there were any. */
  takeChange(needsState: boolean): OwnChange | undefined {
    if (!this.hasChanged) return undefined;
    const { patches } = this;
    this.patches = needsState ? undefined : [];
    this.hasChanged = false;
    return patches && !needsState ? { patches } : { state: this.read() };
  }

  /** After writes that are not to be reported, as those of a restore. */
  forgetChange(): void {
    this.patches = undefined;
    this.hasChanged = false;
  }
}
