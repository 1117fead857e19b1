import { typeOfAction } from '../../core/log/entry';
import { FEATURES, type Feature } from '../../core/protocol/messages';
import type { Describe } from '../../core/values/meaning';
import type { Unsupported } from '../adapters/own-adapter';
import type { Revive } from '../commands/revive';
import type { Sanitizer } from '../recording/history/sanitized-log';
import type { OpenOptions } from '../link/registry';
import type { PauseOption } from '../page/pause/pause-option';

type Patterns = string | RegExp | readonly (string | RegExp)[];

/** The options of Redux DevTools that have an effect here. docs/redux.md lists the rest. */
export interface ReduxOptions {
  readonly name?: string;
  readonly instanceId?: unknown;
  readonly maxAge?: number;
  readonly actionSanitizer?: Sanitizer;
  readonly stateSanitizer?: Sanitizer;
  readonly actionsAllowlist?: Patterns;
  readonly actionsDenylist?: Patterns;
  readonly actionsWhitelist?: Patterns;
  readonly actionsBlacklist?: Patterns;
  readonly predicate?: (state: unknown, action: unknown) => boolean;
  readonly trace?: boolean | ((action: unknown) => string | undefined);
  readonly traceLimit?: number;
  readonly features?: Partial<Record<Feature, unknown>>;
  readonly shouldRecordChanges?: boolean;
  readonly actionCreators?: unknown;
  /** These are Mcrel's own. */
  readonly redact?: readonly string[];
  readonly revive?: Revive;
  readonly itemKeys?: readonly string[];
  readonly describe?: Describe;
  readonly schema?: unknown;
  readonly pause?: PauseOption;
  readonly maxBytes?: number;
}

export function connectionOptions(options: ReduxOptions): OpenOptions {
  const { name, maxAge, stateSanitizer, actionSanitizer, trace, shouldRecordChanges, redact, revive } = options;
  return {
    name: String(name || globalThis.document?.title || 'Store'),
    isNamed: Boolean(name),
    instanceId: options.instanceId,
    maxEntries: typeof maxAge === 'number' && maxAge >= 1 ? maxAge : undefined,
    maxBytes: typeof options.maxBytes === 'number' && options.maxBytes >= 1 ? options.maxBytes : undefined,
    stateSanitizer,
    actionSanitizer,
    trace,
    traceLimit: options.traceLimit,
    startsPaused: shouldRecordChanges === false,
    redact,
    revive,
    itemKeys: [options.itemKeys ?? []].flat().map(String),
    describe: options.describe,
    schema: options.schema,
    pause: options.pause,
    switchedOff: switchedOff(options),
  };
}

/** With `features`, whatever it does not turn on is off. */
export function switchedOff({ features }: ReduxOptions): Unsupported {
  const isOn = (feature: Feature): unknown => features![feature === 'edit' ? 'dispatch' : feature];
  const off = features ? FEATURES.filter((feature) => !isOn(feature)) : [];
  return Object.fromEntries(off.map((feature) => [feature, "The app's features option turns this off."]));
}

function toTest(patterns: Patterns | undefined): ((type: string) => boolean) | undefined {
  const tests = [patterns ?? []]
    .flat()
    .filter(Boolean)
    .map((pattern) => {
      try {
        const expression = new RegExp(pattern);
        return (type: string) => type.search(expression) >= 0;
      } catch {
        // An action type such as `[Cart) add` is no valid expression, but its meaning is plain.
        return (type: string) => type.includes(String(pattern));
      }
    });
  return tests.length > 0 ? (type) => tests.some((test) => test(type)) : undefined;
}

/** Returns the test for whether an action is left out of the timeline. */
export function actionFilter(options: ReduxOptions): (state: unknown, action: unknown) => boolean {
  const isAllowed = toTest(options.actionsAllowlist ?? options.actionsWhitelist);
  const isDenied = toTest(options.actionsDenylist ?? options.actionsBlacklist);
  return (state, action) => {
    try {
      const type = typeOfAction(action) ?? '';
      if (isAllowed?.(type) === false || isDenied?.(type)) return true;
      return options.predicate ? !options.predicate(state, action) : false;
    } catch {
      // A faulty predicate must not break the app's dispatch.
      return false;
    }
  };
}
