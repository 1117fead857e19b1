import { defineField } from '../../../store/core/objects';
import { entriesOf } from '../../core/values/children';
import { putChild } from '../../core/values/copy';
import { IMMUTABLE_PREFIX } from '../../core/values/immutable';
import { isContainer, kindOf } from '../../core/values/kind';
import { listStandIn, Placeholder, standInPrototype } from '../../core/values/stand-ins';
import { describeLeaf } from '../text/preview';

function unwrap(type: string, data: unknown): unknown {
  const name = type.replace(/^Immutable(?=[A-Z])/, IMMUTABLE_PREFIX);
  const kind = kindOf(data);
  if (kind === 'array')
    return name.endsWith('Set') ? new Set(data as unknown[]) : listStandIn(name, [...(data as unknown[])]);
  if (kind === 'primitive')
    return new Placeholder('opaque', `${name} ${typeof data === 'string' ? data : describeLeaf(data, kind, 100)}`, '=');
  if (kind !== 'object') return data;
  const instance = Object.create(standInPrototype(name)) as object;
  for (const [key, child] of entriesOf(data as object, kind)) defineField(instance, key as PropertyKey, child);
  return instance;
}

/** Redux DevTools saves a custom type as `{ data, __serializedType__ }`. Changes `root` in place. */
export function unwrapTypes(root: unknown): unknown {
  const done = new Map<unknown, unknown>();
  function visit(value: unknown): unknown {
    const kind = kindOf(value);
    if (!isContainer(kind) || kind === 'set') return value;
    if (done.has(value)) return done.get(value);
    done.set(value, value);
    for (const [key, child] of entriesOf(value as object, kind)) {
      const unwrapped = visit(child);
      if (!Object.is(unwrapped, child)) putChild(value as object, kind, key, unwrapped);
    }
    const { __serializedType__: type, data } = value as { __serializedType__?: unknown; data?: unknown };
    if (kind === 'object' && typeof type === 'string' && 'data' in (value as object))
      done.set(value, unwrap(type, data));
    return done.get(value);
  }
  return visit(root);
}
