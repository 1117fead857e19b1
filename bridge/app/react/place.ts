import { componentName, isComponent, type Fiber } from './fiber';

/** Among its siblings. By name and not by type, so that it outlasts a hot reload. */
export function placeOf(fiber: Fiber): string {
  const name = isComponent(fiber) ? componentName(fiber) : typeof fiber.type === 'string' ? fiber.type : fiber.tag;
  return `${name} ${fiber.key ?? fiber.index}`;
}

/** A hash of the places from the root down. A component that is mounted again where it was has the same one. */
export type Position = number;

const positions = /* @__PURE__ */ new WeakMap<object, Position>();
let rootCount = 0;

/** Two 32-bit lanes, of which a number holds 53 bits. */
function extend(position: Position, place: string): Position {
  let low = position | 0;
  let high = Math.floor(position / 2 ** 32);
  for (let index = 0; index < place.length; index++) {
    low = Math.imul(low ^ (low >>> 15) ^ place.charCodeAt(index), 0x9e3779b1);
    high = Math.imul(high ^ (high >>> 13) ^ low, 0x85ebca6b);
  }
  return (high >>> 11) * 2 ** 32 + ((low ^ high) >>> 0);
}

export function positionOf(fiber: Fiber): Position {
  const key = fiber.return ? fiber : ((fiber.stateNode as object | null) ?? fiber);
  let position = positions.get(key);
  if (position === undefined)
    positions.set(key, (position = fiber.return ? extend(positionOf(fiber.return), placeOf(fiber)) : ++rootCount));
  return position;
}
