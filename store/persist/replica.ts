import { applyPatches } from '../core/apply-patches';
import { formatPath } from '../core/errors';
import { loadedPatches, presentOf, writePlanned, type WritableStore } from '../tools/present';
import type { Patch } from '../types/patch';
import { PersistError } from './errors';
import { hideFromHydration } from './hydration';
import type { PersistOptions } from './options';
import { reconcile, type Conflict } from './reconcile';
import { Selection } from './selection';
import { readStoredForm, writeStoredForm } from './stored-form';

interface Load {
  readonly state: unknown;
  readonly patches: readonly Patch[];
  readonly conflicts: readonly Conflict[];
  /** What the storage agrees with afterwards. */
  readonly base: unknown;
  readonly isComplete: boolean;
}

/** A promise and a schema's failed result are both truthy, and would let anything through. */
function checkVerdict(verdict: unknown): void {
  if (verdict instanceof Promise) throw new TypeError('validate must answer at once, but returned a promise');
  const { success, error, issues } = Object(verdict) as Record<string, unknown>;
  if (!verdict || (success === false && (error || issues))) throw new TypeError('validate refused them');
}

/** A store's saved part, and how it stands to the stored text. It does no reading or writing itself. */
export class Replica {
  readonly #store: WritableStore;
  readonly #options: PersistOptions;
  readonly #selection: Selection;
  readonly #noteLoad: (patches: readonly Patch[]) => void;
  /** The saved part when it last agreed with the storage. */
  #base: unknown;
  /** The text that was last read or written. */
  #text: string | undefined;
  /** Another tab, with fewer paths, has saved over this one's. */
  #isIncomplete = false;
  /** The state when saving was stopped. A save that is under way takes no later one. */
  #stopped: { readonly state: unknown } | undefined;

  constructor(store: WritableStore, options: PersistOptions) {
    this.#store = store;
    this.#options = options;
    this.#selection = new Selection(options.paths, presentOf(store));
    this.#base = this.#selection.pick(presentOf(store));
    this.#noteLoad = hideFromHydration(store);
  }

  get #present(): unknown {
    return this.#stopped ? this.#stopped.state : presentOf(this.#store);
  }

  stop(): void {
    this.#stopped = { state: this.#present };
  }

  get hasUnsavedChanges(): boolean {
    return this.#isIncomplete || !this.#selection.isSame(this.#base, this.#present);
  }

  withSavedPart(state: unknown): unknown {
    return applyPatches(state, this.#selection.patchesFor(state, this.#selection.pick(this.#present)));
  }

  /** Throws if `text` must not be overwritten. */
  check(text: string | undefined): void {
    if (text !== undefined && text !== this.#text) readStoredForm(text, this.#options);
  }

  /** Brings what is new in `text` into the store. Returns false if it cannot, as when a debugger has locked the store. */
  load(text: string | undefined, label: string, report: (error: PersistError) => void): boolean {
    if (text === undefined || text === this.#text) return true;
    if (this.#stopped && !this.hasUnsavedChanges) return false;
    const present = this.#present;
    const { state, patches, conflicts, base, isComplete } = this.#plan(text, present);
    // After a stop the store is left alone, but its last changes are still joined and saved.
    if (this.#stopped) this.#stopped = { state };
    else this.#write(present, { state, patches }, label);
    if (patches.length > 0 && Object.is(this.#present, present)) return false;
    this.#base = base;
    this.#isIncomplete = !isComplete && this.#text !== undefined;
    this.#text = text;
    for (const { path, value, isStoredKept } of conflicts) {
      const problem = `${formatPath(path)} changed both here and in the storage, and the ${isStoredKept ? 'stored' : 'new'} value was kept`;
      report(new PersistError('conflict', this.#options.key, problem, { data: value }));
    }
    return true;
  }

  /** The text to store, and what to call once it is stored. */
  prepareSave(): { readonly text: string; readonly confirm: () => void } {
    const state = this.#selection.pick(this.#present);
    const text = writeStoredForm({ state, absent: this.#selection.absentIn(state) }, this.#options);
    return { text, confirm: () => void ([this.#base, this.#text, this.#isIncomplete] = [state, text, false]) };
  }

  /** Takes the state as it is for saved, with nothing stored. */
  forget(): void {
    this.#base = this.#selection.pick(this.#present);
    this.#text = undefined;
    this.#isIncomplete = false;
  }

  #write(present: unknown, load: Pick<Load, 'state' | 'patches'>, label: string): void {
    for (const patch of load.patches) loadedPatches.add(patch);
    this.#noteLoad(load.patches);
    try {
      if (load.patches.length > 0)
        writePlanned(this.#store, label, (current) => (Object.is(current, present) ? load : undefined));
    } catch (error) {
      // A subscriber threw. The write stands, and the error is the app's own.
      queueMicrotask(() => {
        throw error;
      });
    }
  }

  #plan(text: string, present: unknown): Load {
    const selection = this.#selection;
    const { key, classes = {}, validate } = this.#options;
    const saved = readStoredForm(text, this.#options);
    try {
      const stored = selection.complete(saved.state, saved.absent, this.#base);
      const { value, conflicts } = reconcile([this.#base, selection.pick(present), stored], classes);
      const patches = selection.patchesFor(present, value);
      const state = applyPatches(present, patches);
      if (validate) checkVerdict(validate(state));
      const isComplete = selection.absentIn(saved.state).every((path) => saved.absent.includes(path));
      return { state, patches, conflicts, isComplete, base: this.hasUnsavedChanges ? stored : selection.pick(state) };
    } catch (cause) {
      const problem = 'nothing is loaded or saved, because the stored values do not fit the state';
      throw new PersistError('invalid', key, problem, { cause, data: text });
    }
  }
}
