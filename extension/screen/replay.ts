import { Replayer } from '@rrweb/replay';
import { EVENT, SOURCE, type EventData, type RecordedNode, type ScreenEvent } from '../../bridge/core/screen/events';
import { CANVAS_RULE, StandIns } from './stand-ins';
import { Surface } from './surface';
import { SNAPSHOT_EVENTS, type Segment } from './tape';
import { MutationUndo, type Mirror, type Undo } from './undo';

const RULES = [
  // A moment is shown as it came to rest.
  `*, ::before, ::after, ::backdrop { animation-delay: 0s !important; animation-duration: 0s !important;
    transition: none !important; scroll-behavior: auto !important; caret-color: transparent !important }`,
  // The browser's own ring goes where the focus was, and not where a dialog puts it now.
  `@layer { :focus-visible { outline: none }
    [data-mcrel-focus-visible] { outline: auto 1px; outline: auto 1px -webkit-focus-ring-color } }`,
  // Chrome gives each page of an extension a small font of its own.
  'body { font-family: revert-layer; font-size: revert-layer }',
  CANVAS_RULE,
];

const STYLE_SOURCES = new Set<unknown>([SOURCE.styleRule, SOURCE.styleDeclaration, SOURCE.adoptedStyles]);

/** The member through which rrweb plays one event. Its own seeking copies or builds the whole page each time. */
interface Caster {
  getCastFn(event: ScreenEvent, isSync: boolean): () => void;
}

/** A recorded page in a frame that runs no script, at one place in a segment. */
export class Replay {
  readonly frame: HTMLIFrameElement;
  readonly mirror: Mirror;
  surface: Surface;
  private readonly replayer: Replayer;
  private standIns: StandIns;
  private segment: Segment | undefined;
  private played = 0;
  /** For the latest events, as far back as each can be taken back. */
  private undos: Undo[] = [];

  constructor(root: Element) {
    this.replayer = new Replayer([], {
      root,
      liveMode: true,
      useVirtualDom: false,
      mouseTail: false,
      pauseAnimation: false,
      showWarning: false,
      insertStyleRules: RULES,
      plugins: [{ onBuild: (node) => this.noteBuilt(node as Node) }],
    });
    this.frame = this.replayer.iframe;
    this.mirror = this.replayer.getMirror();
    this.surface = new Surface(this.mirror);
    this.standIns = new StandIns(this.mirror);
    // Scroll bars take room, as they did. A dialog that opens must not take the panel's focus.
    this.frame.removeAttribute('scrolling');
    this.frame.inert = true;
    this.frame.title = 'Recorded page';
  }

  /** Shows the first `count` events of a segment. */
  seek(segment: Segment, count: number): void {
    const isInReach = segment === this.segment && count >= this.played - this.undos.length;
    // Whatever throws leaves the page in no known state.
    this.segment = undefined;
    if (!isInReach) this.startOver();
    for (; this.played > count; this.played--) this.undos.pop()!();
    const mutations = new MutationUndo(this.frame.contentDocument!, this.mirror);
    for (; this.played < count; this.played++) {
      const undo = this.play(segment.events[this.played]!, mutations);
      if (undo && this.played >= SNAPSHOT_EVENTS) this.undos.push(undo);
      else this.undos = [];
    }
    const { width, height, isDark } = this.surface.state.viewport;
    Object.assign(this.frame.style, {
      width: `${width}px`,
      height: `${height}px`,
      colorScheme: isDark ? 'dark' : 'light',
    });
    this.standIns.draw();
    this.surface.draw();
    this.segment = segment;
  }

  private startOver(): void {
    this.played = 0;
    this.undos = [];
    this.surface = new Surface(this.mirror);
    this.standIns = new StandIns(this.mirror);
  }

  private play(event: ScreenEvent, mutations: MutationUndo): Undo | undefined {
    const { type, data } = event;
    const cast = (): void => (this.replayer as unknown as Caster).getCastFn(event, true)();
    if (type === EVENT.snapshot) {
      cast();
      this.surface.scroll(this.frame.contentDocument!, data.initialOffset!.left, data.initialOffset!.top);
      return undefined;
    }
    if (data.source === SOURCE.mutation) return mutations.capture(data, cast);
    if (data.source === SOURCE.input) return this.enter(data);
    if (!STYLE_SOURCES.has(data.source)) return this.surface.apply(event) ?? (() => {});
    cast();
    return undefined;
  }

  private enter({ id, text = '', isChecked = false }: EventData): Undo | undefined {
    const field = this.mirror.getNode(id!) as HTMLInputElement | null;
    if (!field || field.type === 'file') return () => {};
    const isTicked = field.type === 'checkbox' || field.type === 'radio';
    const before = { checked: field.checked, value: field.value };
    const others = field.type === 'radio' && field.name ? [...field.ownerDocument.getElementsByName(field.name)] : [];
    const chosen = (others as HTMLInputElement[]).filter(({ checked }) => checked);
    if (isTicked) field.checked = isChecked;
    else field.value = text;
    return () => {
      if (isTicked) field.checked = before.checked;
      else field.value = before.value;
      for (const other of chosen) other.checked = true;
    };
  }

  private noteBuilt(node: Node): void {
    const { attributes, tagName } = (this.mirror.getMeta(node) ?? {}) as Partial<RecordedNode>;
    if (!attributes || !tagName) return;
    this.standIns.note(node as HTMLElement, 'rr_width' in attributes);
    const { rr_scrollLeft: left = 0, rr_scrollTop: top = 0 } = attributes as Record<string, number>;
    // The window's own position comes with the snapshot.
    if ((left || top) && node !== this.frame.contentDocument!.scrollingElement && tagName !== 'html')
      this.surface.scroll(node, left, top);
  }
}
