import type { Cause } from '../../page/causes';
import { pageEvents } from '../../page/events';
import type { FiberRoot } from '../../react/fiber';
import { runningFiber } from '../../react/hook';
import { Updates } from '../../react/updates';
import { Tracer } from '../causes/tracer';

/** Why a state was set. */
export interface Origin {
  readonly cause: Cause | undefined;
  /** By an effect, a ref or a render. Only a development build tells. */
  readonly isByReact: boolean;
  readonly stack?: string | undefined;
}

/** React's last frame before the code that set the state, in a development build. */
const SETTER_FRAME = /\b(dispatchSetState|dispatchReducerAction|setState)[ @]/;
const REACT_FRAMES = 10;

const idOf = ({ cause }: Origin): unknown => (cause?.kind === 'event' ? cause.id : cause?.start);

/** A commit's entries are made after the calls that they are for, so the causes are taken at those calls. */
export class UpdateCauses {
  private readonly root: FiberRoot;
  private readonly updates: Updates<Origin>;
  private readonly tracer = new Tracer({ traceLimit: 30 });

  constructor(root: FiberRoot) {
    this.root = root;
    const describe = (isFirst: boolean): Origin => ({
      cause: pageEvents().current(),
      isByReact: runningFiber() !== undefined,
      stack: isFirst && root.memoizedUpdaters ? this.tracer.capture(undefined, undefined, 0)?.stack : undefined,
    });
    this.updates = new Updates(root, describe, (a, b) => idOf(a) === idOf(b) && a.isByReact === b.isByReact);
  }

  /** For a render that has thrown. */
  peek(): Origin {
    return this.sumUp(this.updates.current);
  }

  /** Call at each commit. */
  take(): Origin {
    return this.sumUp(this.updates.take());
  }

  stop(): void {
    this.updates.stop();
  }

  private sumUp(origins: readonly Origin[]): Origin {
    const [first] = origins;
    const isShared = !first || origins.some((origin) => idOf(origin) !== idOf(first));
    const causes = first ? origins.flatMap(({ cause }) => cause ?? []) : [pageEvents().current()];
    const cause = causes.findLast((known) => !known?.isGuess) ?? causes.at(-1);
    return {
      cause: cause && isShared ? { ...cause, isGuess: true } : cause,
      // The first commit of a root comes before anything can listen, and what follows it is from its effects.
      isByReact: origins.every(({ isByReact }) => isByReact),
      stack: origins.length === 1 && this.root.memoizedUpdaters?.size === 1 ? cutToCaller(first!.stack) : undefined,
    };
  }
}

function cutToCaller(stack: string = ''): string | undefined {
  const frames = stack.split('\n');
  const setter = frames.slice(0, REACT_FRAMES).findIndex((frame) => SETTER_FRAME.test(frame));
  return setter < 0 ? undefined : frames.slice(setter + 1).join('\n');
}
