import { drawOver } from '../page/overlay';
import { componentName, isComponent, TAG, type Fiber, type FiberRoot } from './fiber';

function* findElements(first: Fiber | null, name: string, isInside: boolean): Generator<Element> {
  for (let fiber = first; fiber; fiber = fiber.sibling) {
    if (!isInside || fiber.tag !== TAG.host)
      yield* findElements(fiber.child, name, isInside || (isComponent(fiber) && componentName(fiber) === name));
    else if (fiber.stateNode instanceof Element) yield fiber.stateNode;
  }
}

/** Draws over each instance of a component that is in view. */
export function highlight(roots: Iterable<FiberRoot>, name: string): void {
  drawOver(
    (function* all() {
      for (const { current } of roots) yield* findElements(current.child, name, false);
    })(),
  );
}
