// A screen's recording is a list of rrweb's events. These are the parts of them that Mcrel reads or writes.

export const EVENT = { snapshot: 2, change: 3, viewport: 4, own: 5 } as const;

export const SOURCE = {
  mutation: 0,
  mouseMove: 1,
  mouse: 2,
  scroll: 3,
  resize: 4,
  input: 5,
  touchMove: 6,
  styleRule: 8,
  drag: 12,
  styleDeclaration: 13,
  adoptedStyles: 15,
} as const;

export const NODE = { document: 0, element: 2, text: 3, comment: 5 } as const;

/** A changed `style` comes as an object of the changed properties. */
export type Attributes = Record<string, unknown>;

export interface RecordedNode {
  type: number;
  id: number;
  tagName?: string;
  attributes?: Attributes;
  textContent?: string;
  childNodes?: RecordedNode[];
  isShadowHost?: boolean;
}

export interface Point {
  x: number;
  y: number;
  id: number;
}

interface Rule {
  rule: string;
}

/** The fields of every kind of event. */
export interface EventData extends Partial<Point> {
  source?: number;
  /** A snapshot. */
  node?: RecordedNode;
  initialOffset?: { left: number; top: number };
  /** A mutation. In a change of a style sheet, `adds` are rules. */
  adds?: ({ parentId: number; node: RecordedNode } & Partial<Rule>)[];
  removes?: { parentId: number; id: number }[];
  texts?: { id: number; value: string | null }[];
  attributes?: { id: number; attributes: Attributes }[];
  /** A field. */
  text?: string;
  isChecked?: boolean;
  /** The viewport. */
  href?: string;
  width?: number;
  height?: number;
  isDark?: boolean;
  /** The pointer. */
  positions?: Point[];
  type?: number;
  /** Style sheets. */
  replace?: string;
  replaceSync?: string;
  set?: { value: string | null };
  styles?: { rules: Rule[] }[];
  /** What rrweb does not record: where the focus is, and which popovers are open. */
  tag?: 'focus' | 'popover';
  /** The focus is drawn, or the popover is open. */
  isOn?: boolean;
}

export interface ScreenEvent {
  type: number;
  /** On the page's clock. */
  timestamp: number;
  data: EventData;
}

/** By rrweb's numbers for the ways in which a mouse or a finger acts. */
export const isPress = ({ source, type }: EventData): boolean => source === SOURCE.mouse && (type === 1 || type === 7);

export const isRelease = ({ source, type }: EventData): boolean =>
  source === SOURCE.mouse && (type === 0 || type === 2 || type === 9);

/** Calls `visit` for each node that an event brings, with its parent's id. Parents come first. */
export function forEachNode({ data }: ScreenEvent, visit: (node: RecordedNode, parentId: number) => void): void {
  const roots = data.node ? [{ node: data.node, parentId: -1 }] : data.source === SOURCE.mutation ? data.adds : [];
  for (const root of roots ?? []) {
    const pending = [root];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { node, parentId } = next;
      visit(node, parentId);
      for (const child of node.childNodes ?? []) pending.push({ node: child, parentId: node.id });
    }
  }
}
