import { shallowEqual } from '../../../store/core/shallow-equal';
import { TAG, type Fiber } from './fiber';

type Props = Readonly<Record<string, unknown>>;

const isText = (children: unknown): boolean => typeof children !== 'object' && typeof children !== 'boolean';

function differsOnScreen(key: string, value: unknown, before: unknown): boolean {
  // Any other children have fibers of their own.
  if (key === 'children') return (isText(value) && value !== undefined) || (isText(before) && before !== undefined);
  if (key === 'style' || key === 'dangerouslySetInnerHTML') return !shallowEqual(value, before);
  return key !== 'ref' && !(typeof value === 'function' && typeof before === 'function');
}

function propsDiffer(props: Props, before: Props): boolean {
  for (const key in props)
    if (!Object.is(props[key], before[key]) && differsOnScreen(key, props[key], before[key])) return true;
  for (const key in before) if (!(key in props) && differsOnScreen(key, undefined, before[key])) return true;
  return false;
}

/** Whether a fiber's own update changed the DOM. React 19 flags each element with new props, so flags cannot tell. */
export function changedScreen(fiber: Fiber, before: Fiber): boolean {
  if (fiber.index !== before.index || fiber.deletions) return true;
  switch (fiber.tag) {
    case TAG.text:
      return fiber.memoizedProps !== before.memoizedProps;
    case TAG.host:
    case TAG.hoistable:
    case TAG.singleton:
      return (
        fiber.memoizedProps !== before.memoizedProps &&
        propsDiffer(fiber.memoizedProps as Props, before.memoizedProps as Props)
      );
    case TAG.suspense:
    case TAG.offscreen:
      return (fiber.memoizedState === null) !== (before.memoizedState === null);
    default:
      return false;
  }
}
