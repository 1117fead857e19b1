import { EVENT, isPress, isRelease, SOURCE, type Point, type ScreenEvent } from '../../bridge/core/screen/events';
import type { Mirror, Undo } from './undo';

interface State {
  viewport: { readonly width: number; readonly height: number; readonly isDark: boolean };
  pointer: (Point & { readonly isPressed: boolean }) | undefined;
  focus: { readonly id: number; readonly isDrawn: boolean } | undefined;
}

export const parentOf = (node: Node): Element | undefined =>
  node.parentElement ?? (node.parentNode as ShadowRoot | null)?.host;

function put<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): Undo {
  const before = map.get(key);
  map.set(key, value);
  return () => void map.set(key, before as Value);
}

/** What a page shows beyond its nodes: its size, the pointer, the focus, scrolling and popovers. It is drawn once a seek ends. */
export class Surface {
  state: State = { viewport: { width: 0, height: 0, isDark: false }, pointer: undefined, focus: undefined };
  private readonly scrolls = new Map<Node, readonly [left: number, top: number] | undefined>();
  private readonly popovers = new Map<Node, boolean | undefined>();
  private flagged: (readonly [Element, string])[] = [];
  private readonly mirror: Mirror;

  constructor(mirror: Mirror) {
    this.mirror = mirror;
  }

  scroll(node: Node, left: number, top: number): Undo {
    return put(this.scrolls, node, [left, top]);
  }

  /** Returns nothing for an event that is none of its own. */
  apply({ type, data }: ScreenEvent): Undo | undefined {
    const { source, tag, id = -1, x, y, isOn = false } = data;
    const { viewport, pointer } = this.state;
    const node = this.mirror.getNode(id);
    if (type === EVENT.viewport || source === SOURCE.resize) {
      const { width = 0, height = 0, isDark = viewport.isDark } = data;
      return this.set({ viewport: { width: Number(width), height: Number(height), isDark } });
    }
    if (source === SOURCE.scroll) return node ? this.scroll(node, x!, y!) : () => {};
    if (tag === 'popover') return node ? put(this.popovers, node, isOn) : () => {};
    if (tag === 'focus') return this.set({ focus: { id, isDrawn: isOn } });
    if (data.positions) return this.set({ pointer: { isPressed: false, ...pointer, ...data.positions.at(-1)! } });
    if (source !== SOURCE.mouse) return undefined;
    // A click that a key made is at no place.
    const isAct = (isPress(data) || isRelease(data)) && Boolean(x || y);
    return this.set(isAct ? { pointer: { id, x: x!, y: y!, isPressed: isPress(data) } } : {});
  }

  draw(): void {
    const { pointer, focus } = this.state;
    for (const [element, name] of this.flagged.splice(0)) element.removeAttribute(name);
    this.flag(pointer?.id, 'hover', true);
    this.flag(focus?.id, 'focus-within', true);
    this.flag(focus?.id, 'focus', false);
    if (focus?.isDrawn) this.flag(focus.id, 'focus-visible', false);
    for (const [node, isOpen] of this.popovers)
      if (node.isConnected && (node as HTMLElement).popover) (node as HTMLElement).togglePopover(isOpen === true);
    for (const [node, [left, top] = [0, 0]] of this.scrolls)
      if (node.isConnected)
        ((node as Document).defaultView ?? (node as Element)).scrollTo?.({ left, top, behavior: 'instant' });
  }

  private set(change: Partial<State>): Undo {
    const before = this.state;
    this.state = { ...before, ...change };
    return () => void (this.state = before);
  }

  /** `Cleaner` has put these attributes in the place of the pseudo-classes. */
  private flag(id: number | undefined, state: string, withAncestors: boolean): void {
    const node = this.mirror.getNode(id ?? -1);
    let element = node?.nodeType === Node.ELEMENT_NODE ? (node as Element) : undefined;
    for (; element; element = withAncestors ? parentOf(element) : undefined) {
      element.setAttribute(`data-mcrel-${state}`, '');
      this.flagged.push([element, `data-mcrel-${state}`]);
    }
  }
}
