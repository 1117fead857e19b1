import { createAtom, getDebugName, Reaction, spy } from 'mobx';
import type { Call } from '../mirror/mirror';

export interface Actions {
  /** Has the changes flushed when the outermost action ends, or at once outside an action. */
  noteWrite(): void;
  readonly stop: () => void;
}

/** Each step of a flow is an action, named as in `load - runid: 3 - yield 0`. */
const FLOW_STEP = / - runid: \d+ - .*$/;

/** A production build numbers no names. Its `spy` does nothing but warn. */
const hasSpy = (): boolean => getDebugName(createAtom(undefined as never)).includes('@');

/** Calls `flush` at the edges of each outermost action, with its name if MobX tells. */
export function followActions(flush: (call?: Call) => void): Actions {
  let running: { readonly call: Call | undefined; readonly depth: number } | undefined;
  let depth = 0;

  function end(): void {
    const call = running?.call;
    running = undefined;
    flush(call);
  }

  // Reactions run when the outermost action ends, in the order in which they became due. This one is due before
  // the action's first write is made, so what the app's reactions write in answer is not counted to the action.
  const written = createAtom('mcrel');
  const reaction = new Reaction('mcrel', () => {
    listen();
    end();
  });
  const listen = (): void => reaction.track(() => written.reportObserved());
  listen();

  const stopSpying = hasSpy()
    ? spy((event) => {
        if (event.type === 'report-end') {
          if (running?.depth === depth) end();
          depth--;
        } else if (event.spyReportStart) {
          depth++;
          if (event.type !== 'action' || running) return;
          flush();
          const name = event.name.replace(FLOW_STEP, '');
          running = { call: name.startsWith('<unnamed') ? undefined : { name, args: event.arguments }, depth };
        }
      })
    : undefined;

  return {
    noteWrite: () => written.reportChanged(),
    stop() {
      reaction.dispose();
      stopSpying?.();
    },
  };
}
