import { inMicrotask } from '../../../core/runtime';
import { allElements } from '../elements';
import type { Field } from '../field-value';
import { inOwnTask } from '../tasks';
import { wrapAccessor } from '../wrappers/wrap';

const FIELDS = 'input, textarea, select';
const SETTERS = {
  HTMLInputElement: ['value', 'checked'],
  HTMLTextAreaElement: ['value'],
  HTMLSelectElement: ['value', 'selectedIndex'],
  HTMLOptionElement: ['selected'],
} as const;

const wrapped = new WeakSet<object>();
let onSet: ((element: Element) => void) | undefined;

/** The wrappers stay, since React keeps the setter that it found as a field mounted. */
function wrapSetters(holder: object, names: readonly string[]): void {
  if (wrapped.has(holder)) return;
  wrapped.add(holder);
  for (const name of names)
    wrapAccessor<Element>(holder, name, 'set', (call, _, self) => {
      const before: unknown = Reflect.get(self, name);
      call();
      if (Reflect.get(self, name) !== before) onSet?.(self);
    });
}

/** Tells of each field whose value has changed. rrweb's own watch tells a task late, and misses React's earlier fields. */
export class FieldChanges {
  private readonly touched = new Set<Field>();
  private known = new WeakMap<Field, string>();
  private readonly onChange: (field: Field) => void;

  constructor(onChange: (field: Field) => void) {
    this.onChange = onChange;
    onSet = (element) => this.touch(element);
  }

  /** For the page, and for each frame that is recorded with it. */
  watch(frame: Window, signal: AbortSignal): void {
    for (const [name, setters] of Object.entries(SETTERS))
      wrapSetters((Reflect.get(frame, name) as { prototype: object }).prototype, setters);
    for (const element of allElements(frame.document))
      if (element.matches(FIELDS)) wrapSetters(element, SETTERS.HTMLInputElement);
    const hear = (event: Event): void => this.touch(event.composedPath()[0] as Element);
    for (const type of ['input', 'change']) frame.addEventListener(type, hear, { capture: true, signal });
    frame.addEventListener('reset', ({ target }) => this.touchLater(target as HTMLFormElement), {
      capture: true,
      signal,
    });
  }

  /** Call with a snapshot, which has every value. */
  forget(): void {
    this.known = new WeakMap();
  }

  stop(): void {
    onSet = undefined;
  }

  /** A form is emptied after its event. */
  private touchLater(form: HTMLFormElement): void {
    inOwnTask(
      () => form.querySelectorAll(FIELDS).forEach((field) => this.touch(field)),
      () => {},
    );
  }

  private touch(element: Element): void {
    const field = element.isConnected ? element.closest?.<Field>(FIELDS) : undefined;
    if (!field || this.touched.has(field)) return;
    if (this.touched.add(field).size === 1) inMicrotask(() => this.tell());
  }

  private tell(): void {
    const fields = [...this.touched];
    this.touched.clear();
    for (const field of fields) {
      // The replay clears the other buttons of a group as the browser did, so a radio button's last state is not known.
      const state = `${(field as HTMLInputElement).checked} ${field.value}`;
      if (this.known.get(field) === state && field.type !== 'radio') continue;
      this.known.set(field, state);
      this.onChange(field);
    }
  }
}
