import { allElements } from '../elements';
import { isField, readField, type Entered, type Field } from '../field-value';

/** An element, and how to find the one that has taken its place. */
interface Place {
  readonly element: Element;
  readonly signature: string;
  /** Among the elements with that signature. */
  readonly rank: number;
}

const TELLING = ['type', 'name', 'role', 'aria-label', 'placeholder', 'data-testid'];

/** Ids and classes are left out: a remounted component makes up new ids, and classes follow the state. */
const signatureOf = (element: Element): string =>
  [element.localName, ...TELLING.map((name) => element.getAttribute(name))].join('|');

/** As the user would, so that a form library hears of it. Returns whether it differed. */
export function enter(field: Field, wanted: Entered): boolean {
  const now = readField(field);
  if (field.type === 'checkbox' || field.type === 'radio') {
    if (now.checked === wanted.checked) return false;
    // React hears only a click, and no click clears a radio button.
    if (wanted.checked || field.type === 'checkbox') field.click();
    (field as HTMLInputElement).checked = wanted.checked!;
    return true;
  }
  if (now.value === wanted.value && now.selected === wanted.selected) return false;
  if (wanted.files) {
    const transfer = new DataTransfer();
    for (const file of wanted.files) transfer.items.add(file);
    (field as HTMLInputElement).files = transfer.files;
  } else if (field instanceof HTMLSelectElement && field.multiple)
    wanted
      .selected!.split(',')
      .forEach((flag, index) => field.options[index] && (field.options[index].selected = flag === 'true'));
  // React watches the element's own setter, and would take this for no change.
  else Reflect.set(Object.getPrototypeOf(field) as object, 'value', wanted.value, field);
  for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
  return true;
}

function focusedElement(): Element | null {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return focused === document.body ? null : focused;
}

/** Groups the page's elements by signature, one tag at a time and only when asked. */
class Index {
  readonly elements: Element[] = allElements();
  private readonly tags = new Set<string>();
  private readonly groups = new Map<string, Element[]>();
  private readonly places = new Map<Element, Place>();

  placeOf(element: Element): Place | undefined {
    this.read(element.localName);
    return this.places.get(element);
  }

  find({ element, signature, rank }: Place): Element | undefined {
    if (element.isConnected) return element;
    this.read(element.localName);
    return this.groups.get(signature)?.[rank];
  }

  private read(tag: string): void {
    if (this.tags.size === this.tags.add(tag).size) return;
    for (const element of this.elements) {
      if (element.localName !== tag) continue;
      const signature = signatureOf(element);
      if (!this.groups.has(signature)) this.groups.set(signature, []);
      this.places.set(element, { element, signature, rank: this.groups.get(signature)!.push(element) - 1 });
    }
  }
}

/** What the user has typed, where the focus is and how far each part is scrolled, at one moment. */
export class Fields {
  private readonly entered: [Place, Entered][] = [];
  private readonly scrolled: [Place, ScrollToOptions][] = [];
  private readonly focus: Place | undefined;
  private readonly selection: readonly [start: number | null, end: number | null] | undefined;

  constructor() {
    const index = new Index();
    for (const element of index.elements) {
      const { scrollLeft: left, scrollTop: top } = element;
      if (isField(element)) this.entered.push([index.placeOf(element)!, readField(element)]);
      if (left !== 0 || top !== 0) this.scrolled.push([index.placeOf(element)!, { left, top }]);
    }
    const focused = focusedElement() as HTMLInputElement | null;
    this.focus = focused ? index.placeOf(focused) : undefined;
    this.selection = focused ? [focused.selectionStart, focused.selectionEnd] : undefined;
  }

  /** Returns whether any differed. */
  restoreValues(): boolean {
    if (this.entered.length === 0) return false;
    const index = new Index();
    const changed = this.entered.filter(([place, wanted]) => {
      const field = index.find(place);
      return field && enter(field as Field, wanted);
    });
    return changed.length > 0;
  }

  restoreFocusAndScroll(): void {
    const index = new Index();
    const focused = this.focus && (index.find(this.focus) as HTMLInputElement | undefined);
    if (focused !== (focusedElement() ?? undefined)) {
      if (focused) focused.focus({ preventScroll: true });
      else (focusedElement() as HTMLElement).blur();
    }
    const [start, end] = this.selection ?? [];
    if (typeof start === 'number' && (focused?.selectionStart !== start || focused.selectionEnd !== end))
      focused?.setSelectionRange(start, end!);
    const wanted = new Map(this.scrolled.map(([place, offsets]) => [index.find(place), offsets]));
    for (const element of index.elements) {
      const { left = 0, top = 0 } = wanted.get(element) ?? {};
      if (element.scrollLeft !== left || element.scrollTop !== top)
        element.scrollTo({ left, top, behavior: 'instant' });
    }
  }

  /** How many fields that held text are missing, or hold another. */
  countLost(): number {
    const index = new Index();
    return this.entered.filter(
      ([place, { value }]) => value !== '' && (index.find(place) as Field | undefined)?.value !== value,
    ).length;
  }
}
