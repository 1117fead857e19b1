import { messageOf } from '../../bridge/core/message-of';
import type { FromPlayer, Shot, ShownText, ToPlayer } from '../player-messages';
import { changedIds, ElementHistory } from './changes';
import { Cleaner } from './cleaner';
import { boxesFor, createMark, describeElement, elementAt, elementOf } from './marks';
import { Replay } from './replay';
import { selectorOf } from './selector';
import { Segment, Tape } from './tape';

const byId = (id: string): HTMLElement => document.getElementById(id)!;

/** Shows one recording at the times that it is asked for, scaled to fit, and lets the user pick an element. */
export class Player {
  private readonly post: (message: FromPlayer) => void;
  private readonly usesNetwork: boolean;
  private readonly stage = byId('stage');
  private readonly replay: Replay;
  private tape = new Tape();
  private cleaner: Cleaner;
  private segment: Segment | undefined;
  private shot: Shot | undefined;
  private changed = new Set<number>();
  private hovered: Element | undefined;
  private picked: { readonly name: string; readonly shown: ShownText; readonly history: ElementHistory } | undefined;
  private scale = 1;

  constructor(post: (message: FromPlayer) => void, usesNetwork: boolean) {
    this.post = post;
    this.usesNetwork = usesNetwork;
    this.cleaner = new Cleaner(usesNetwork);
    this.stage.hidden = false;
    this.replay = new Replay(byId('page'));
    this.stage.style.visibility = 'hidden';
    window.addEventListener('resize', () => this.fit());
    // The panel keeps the focus, and with it its keys.
    window.addEventListener('mousedown', (event) => event.preventDefault());
    this.stage.addEventListener('pointermove', (event) => this.hover(this.find(event)));
    this.stage.addEventListener('pointerleave', () => this.hover(undefined));
    this.stage.addEventListener('click', (event) => this.pick(this.find(event)));
  }

  receive(message: ToPlayer): void {
    if (message.type === 'show') return this.post(this.show(message));
    if (message.type === 'load') {
      this.tape.add(message.batches, message.oldest);
      // The page is built again with the files that it has lacked.
      if (message.files.filter((file) => this.cleaner.addFile(...file)).length > 0) this.segment = undefined;
      return this.tellHistory(false);
    }
    this.picked = undefined;
    if (message.type === 'unpick') return this.drawMarks();
    this.cleaner.dispose();
    [this.tape, this.cleaner, this.segment] = [new Tape(), new Cleaner(this.usesNetwork), undefined];
  }

  private show(shot: Shot): FromPlayer {
    const { tape, cleaner } = this;
    try {
      const start = tape.snapshotAt(shot.time);
      if (!start) throw new Error('it has no snapshot');
      if (this.segment?.start !== start) this.segment = new Segment(tape, start, cleaner.start());
      const { segment } = this;
      this.replay.seek(segment, segment.countAtRest(shot.time, shot.renderedAt ?? shot.time));
      const [from, to] = shot.outline?.map((time) => segment.countAt(time)) ?? [0, 0];
      this.changed = changedIds(segment.events.slice(from, to));
      this.shot = shot;
      this.hovered = undefined;
      this.fit();
      this.drawMarks();
      this.stage.style.visibility = '';
      return { type: 'shown', missing: cleaner.missing.size };
    } catch (error) {
      this.segment = this.shot = undefined;
      this.stage.style.visibility = 'hidden';
      return {
        type: 'shown',
        missing: 0,
        problem: `The recording is damaged here: ${messageOf(error).slice(0, 200)}.`,
      };
    }
  }

  private fit(): void {
    const { width, height } = this.replay.surface.state.viewport;
    const scale = (this.scale = Math.min(1, innerWidth / width, innerHeight / height) || 1);
    const left = Math.max(0, Math.floor((innerWidth - width * scale) / 2));
    Object.assign(this.stage.style, { transform: `scale(${scale})`, left: `${left}px` });
    this.stage.style.setProperty('--scale', String(scale));
  }

  private drawMarks(): void {
    const { mirror, frame, surface } = this.replay;
    if (!this.shot) return;
    const page = frame.contentDocument!;
    const find = (id: number): Element | undefined => elementOf(mirror.getNode(id));
    const pointer = this.shot.showsPointer && surface.state.pointer;
    byId('marks').replaceChildren(
      ...boxesFor(Array.from(this.changed, find), 'changed', page),
      ...boxesFor([this.picked && find(this.picked.history.id)], 'picked', page),
      ...boxesFor([this.hovered], 'hovered', page),
      ...(pointer ? [createMark(pointer.isPressed ? 'pointer pressed' : 'pointer', pointer.x, pointer.y)] : []),
    );
  }

  private find({ clientX, clientY }: MouseEvent): Element | undefined {
    const { left, top } = this.stage.getBoundingClientRect();
    return elementAt(this.replay.frame, (clientX - left) / this.scale, (clientY - top) / this.scale);
  }

  private hover(element: Element | undefined): void {
    if (element === this.hovered) return;
    this.hovered = element;
    this.drawMarks();
  }

  private pick(element: Element | undefined): void {
    if (!element) return;
    const shown = { text: element.textContent.trim(), selector: selectorOf(element), time: this.shot!.time };
    this.picked = {
      name: describeElement(element),
      shown,
      history: new ElementHistory(this.replay.mirror.getId(element)),
    };
    this.drawMarks();
    this.tellHistory(true);
  }

  private tellHistory(isNew: boolean): void {
    if (!this.picked) return;
    const { name, shown, history } = this.picked;
    try {
      if (history.update(this.tape) || isNew) this.post({ type: 'picked', name, shown, times: history.times });
    } catch {
      this.picked = undefined;
      this.post({
        type: 'shown',
        missing: 0,
        problem: 'A part of the recording is damaged, so changes cannot be listed.',
      });
    }
  }
}
