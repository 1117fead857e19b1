import { shallowEqual } from '../../../store/core/shallow-equal';
import { isField, readDefault, readField, type Entered, type Field } from '../page/field-value';
import { listenToWindow } from '../page/frame';
import type { Fiber } from './fiber';
import type { SlotValues } from './own-state';
import { positionOf, type Position } from './place';

/** A field's one slot. */
export const ENTERED = 'entered';

export interface FieldChange {
  readonly position: Position;
  readonly previous: SlotValues;
  /** Undefined once the field has gone. */
  readonly values: SlotValues | undefined;
}

/** Each is read again at every commit, since the app can change it with no event. */
const MAX_FOLLOWED = 100;

const asSlots = (entered: Entered): SlotValues => new Map([[ENTERED, entered]]);

const isSame = (a: Entered, b: Entered): boolean => shallowEqual({ ...a, files: 0 }, { ...b, files: 0 });

/** Undefined for a field that React controls, which follows a state. */
function findPosition(field: Field): Position | undefined {
  const read = (mark: string): unknown =>
    Reflect.get(field, Object.keys(field).find((key) => key.startsWith(mark)) ?? '');
  const [fiber, props] = [
    read('__reactFiber$') as Fiber | undefined,
    Object(read('__reactProps$')) as Partial<Entered>,
  ];
  const given = field.type === 'checkbox' || field.type === 'radio' ? props.checked : props.value;
  return fiber && given == null ? positionOf(fiber) : undefined;
}

/** Follows the uncontrolled fields that the user has changed, whose values are in no state. */
export class FieldWatch {
  private readonly followed = new Map<Field, { readonly position: Position; entered: Entered }>();
  private readonly untouched = new WeakMap<Field, Entered>();
  private readonly stops: (() => void)[];

  constructor(onInput: () => void) {
    const listen = (type: 'focusin' | 'input', hear: (field: Field) => void): (() => void) =>
      listenToWindow(
        type,
        (event) => {
          const [target] = event.composedPath();
          if (target instanceof Element && isField(target)) hear(target);
        },
        { capture: true },
      );
    this.stops = [
      listen('focusin', (field) => this.untouched.set(field, readField(field))),
      listen('input', (field) => this.follow(field) && onInput()),
    ];
  }

  takeChanges(): FieldChange[] {
    const changes: FieldChange[] = [];
    for (const [field, known] of this.followed) {
      const entered = field.isConnected && this.followed.size <= MAX_FOLLOWED ? readField(field) : undefined;
      if (entered && isSame(entered, known.entered)) continue;
      changes.push({ position: known.position, previous: asSlots(known.entered), values: entered && asSlots(entered) });
      if (entered) known.entered = entered;
      else this.followed.delete(field);
    }
    return changes;
  }

  stop(): void {
    for (const stop of this.stops) stop();
  }

  private follow(field: Field): boolean {
    const position = this.followed.has(field) ? undefined : findPosition(field);
    if (position !== undefined)
      this.followed.set(field, { position, entered: this.untouched.get(field) ?? readDefault(field) });
    return this.followed.has(field);
  }
}
