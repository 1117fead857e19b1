import { classNameOf, kindOf, type Kind } from './kind';
import { platformDescriber, type Describer } from './platform-text';
import { callBase, ownValue, perClass } from './prototypes';
import { standInClassName, type Placeholder } from './stand-ins';

/** What a value stands for, as opposed to how it is stored: `Decimal 19.99`. */
export interface Meaning {
  readonly text: string;
  /** Two values with this text are equal, whatever their fields. */
  readonly isWhole: boolean;
}

/** The app's own word for an instance of one of its classes, or `undefined` for any other value. */
export type Describe = (value: object) => string | undefined;

/** The meanings that came with decoded instances. */
export const receivedMeanings: WeakMap<object, Meaning> = /* @__PURE__ */ new WeakMap();

function byMethod(name: string, method: string, ...args: unknown[]): Describer {
  return {
    isWhole: true,
    describe: (value) => `${name} ${(callBase(value, method, ...args) as string | null) ?? 'invalid'}`,
  };
}

/** Goes by the marks that these libraries put on their values, since a minifier changes class names. */
function libraryDescriber(chain: readonly object[], value: object): Describer | undefined {
  const marked = (key: PropertyKey): unknown => [value, ...chain].map((link) => ownValue(link, key)).find(Boolean);
  const tag = marked(Symbol.toStringTag);
  if (typeof tag === 'string' && tag.startsWith('Temporal.')) return byMethod(tag, 'toString');
  if (tag === 'Decimal' && marked('toDecimalPlaces')) return byMethod(tag, 'toString');
  if (marked('_isBigNumber')) return byMethod('BigNumber', 'toString');
  const constructor = marked('constructor');
  if (typeof constructor === 'function' && ['DP', 'RM', 'NE', 'PE'].every((key) => Object.hasOwn(constructor, key)))
    return byMethod('Big', 'toString');
  if (marked('$d') && marked('$L')) return byMethod('Dayjs', 'format', 'YYYY-MM-DDTHH:mm:ss.SSSZ');
  if (marked('_isAMomentObject')) return byMethod('Moment', 'toISOString', true);
  if (marked('_locale') && marked('_bubble')) return byMethod('Duration', 'toISOString');
  if (marked('isLuxonDateTime')) return byMethod('DateTime', 'toISO', { extendedZone: true });
  if (marked('isLuxonDuration')) return byMethod('Duration', 'toISO');
  return marked('isLuxonInterval') ? byMethod('Interval', 'toISO') : undefined;
}

const describerOf = /* @__PURE__ */ perClass((chain, value) =>
  chain.length === 0 || standInClassName(chain[0]!) !== undefined
    ? undefined
    : (platformDescriber(chain) ?? libraryDescriber(chain, value)),
);

function askApp(describe: Describe, value: object): Meaning | undefined {
  try {
    const text = describe(value);
    return typeof text === 'string' ? { text: `${classNameOf(value)} ${text}`, isWhole: false } : undefined;
  } catch (error) {
    const thrown = error instanceof Error ? error.name : 'an error';
    return { text: `${classNameOf(value)} (describe threw ${thrown})`, isWhole: false };
  }
}

/** Never throws. Of the value's own code, it runs only methods of the classes that it knows. */
export function meaningOf(value: unknown, kind: Kind = kindOf(value), describe?: Describe): Meaning | undefined {
  if (kind === 'placeholder') {
    const { kind: standsFor, name, data } = value as Placeholder;
    return standsFor === 'opaque' && data !== '' ? { text: name, isWhole: true } : undefined;
  }
  if (kind !== 'instance' && kind !== 'error' && kind !== 'opaque') return undefined;
  const object = value as object;
  const given = receivedMeanings.get(object) ?? (describe && kind !== 'opaque' ? askApp(describe, object) : undefined);
  if (given) return given;
  try {
    const describer = describerOf(object);
    return describer && { text: describer.describe(object), isWhole: describer.isWhole };
  } catch {
    // It only looked like one of those classes.
    return undefined;
  }
}
