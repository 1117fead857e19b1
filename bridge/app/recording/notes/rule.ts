import type { PatchPath } from '../../../../store/types/patch';
import { messageOf } from '../../../core/message-of';
import { childOf, segmentFor, viewOf } from '../../../core/values/children';
import { kindOf } from '../../../core/values/kind';

interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
}

interface StandardResult {
  readonly issues?: readonly StandardIssue[] | undefined;
}

/** The part of Standard Schema that the bridge uses. zod, valibot and arktype implement it. */
export interface StandardSchema {
  readonly '~standard': { readonly validate: (value: unknown) => StandardResult | Promise<StandardResult> };
}

/** What must hold for every state: a schema, or a function that returns whether a state is valid. */
export type Rule<S = unknown> = StandardSchema | { holds(state: S): unknown }['holds'];

export interface Issue {
  readonly path: PatchPath;
  readonly message: string;
  /** The message is ours, and quotes nothing. */
  readonly isPlain?: boolean;
}

const schemaOf = (rule: unknown): StandardSchema['~standard'] | undefined =>
  (rule as Partial<StandardSchema> | null | undefined)?.['~standard'];

export function isRule(value: unknown): value is Rule {
  return typeof value === 'function' || typeof schemaOf(value)?.validate === 'function';
}

export const NOT_A_RULE = 'schema must be a Standard Schema, such as one of zod, valibot or arktype, or a function';

function pathThrough(state: unknown, steps: StandardIssue['path'] = []): PatchPath {
  let value = state;
  return Array.from(steps, (step) => {
    const key = typeof step === 'object' && step !== null && 'key' in step ? step.key : step;
    const container = viewOf(value);
    const kind = kindOf(container);
    value = childOf(container, kind, key);
    return segmentFor(kind, key);
  });
}

/** Never rejects: a rule that throws on a state is broken by it. */
export async function findIssues(rule: Rule, state: unknown): Promise<Issue[]> {
  try {
    // An arktype schema is a function too.
    const schema = schemaOf(rule);
    if (!schema) {
      const holds = await (rule as (state: unknown) => unknown)(state);
      return holds
        ? []
        : [{ path: [], message: `The predicate returned ${String(holds) || 'an empty string'}`, isPlain: true }];
    }
    const { issues = [] } = await schema.validate(state);
    return Array.from(issues, ({ path, message }) => ({ path: pathThrough(state, path), message: String(message) }));
  } catch (error) {
    return [{ path: [], message: `The check threw: ${messageOf(error)}` }];
  }
}
