import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/types/patch';
import { ABSENT, childAt, childOf, entriesOf, viewOf } from '../values/children';
import { hasFields, isContainer, kindOf, type Kind } from '../values/kind';
import { Secrets, textOf } from './secrets';

/** What is left to match of each redacted path. An empty remainder means that the value itself is hidden. */
export type Rule = readonly string[];

const HIDDEN: Rule = [''];

export function isHidden(rule: Rule | undefined): boolean {
  return rule !== undefined && rule.includes('');
}

export function isRedactedKey(key: unknown): boolean {
  return typeof key === 'string' && /^\[redacted \d+\]$/.test(key);
}

export function ruleFor(rule: Rule | undefined, key: unknown): Rule | undefined {
  if (!rule) return undefined;
  const names = Object(key) === key || key === '*' ? ['*'] : ['*', String(key)];
  const rests = rule.flatMap((rest) =>
    names.filter((name) => rest === name || rest.startsWith(`${name}.`)).map((name) => rest.slice(name.length + 1)),
  );
  return rests.length > 0 ? rests : undefined;
}

export function joinRules(a: Rule | undefined, b: Rule | undefined): Rule | undefined {
  return !a || !b || b.every((rest) => a.includes(rest)) ? (a ?? b) : [...new Set([...a, ...b])];
}

/** How a path is redacted. */
export interface Coverage {
  /** The rule at the end of the path, or at the hidden value that it leads into. */
  readonly rule: Rule | undefined;
  /** How much of the path may be shown. */
  readonly length: number;
  /** The last step is a Set's member, and so is itself the value. */
  readonly isMember?: boolean;
}

/** Knows one store's redacted paths, and the values seen at those of any store, so that a copy elsewhere is hidden as well. */
export class Redaction {
  readonly root: Rule | undefined;
  readonly secrets: Secrets;
  private readonly fieldNames: ReadonlySet<unknown>;
  private readonly coverages = new WeakMap<PatchPath, Coverage>();
  private readonly rules = new WeakMap<object, Rule>();

  constructor(paths: readonly string[], secrets: Secrets = new Secrets()) {
    const rule = paths.map((path) => path.replace(/\[(["']?)(.*?)\1\]/g, '.$2').replace(/^\./, ''));
    this.root = rule.length > 0 ? rule : undefined;
    this.secrets = secrets;
    this.fieldNames = new Set(rule.map((path) => path.split('.').at(-1)));
  }

  /** Undefined while there is nothing to hide, which spares the encoder every check. */
  get ifNeeded(): Redaction | undefined {
    return this.root || !this.secrets.isEmpty ? this : undefined;
  }

  /**
   * Also counts objects on the way that are redacted at another path. That needs the state that the path leads
   * through, so without one it goes by what `noteChange` found.
   */
  follow(path: PatchPath, state: unknown = ABSENT): Coverage {
    const noted = state === ABSENT && this.coverages.get(path);
    return noted || this.followFrom(path, 0, state, this.root);
  }

  /** For a change that was found later, inside the value that a noted one put at `outer`. */
  noteInside(outer: PatchPath, value: unknown, path: PatchPath): void {
    const start = this.follow(outer);
    const coverage = isHidden(start.rule)
      ? start
      : this.followFrom(path, outer.length, value, joinRules(start.rule, this.ruleOf(value)));
    if (coverage.rule) this.coverages.set(path, coverage);
  }

  private followFrom(path: PatchPath, depth: number, start: unknown, startRule: Rule | undefined): Coverage {
    let value = start;
    let rule = startRule;
    let length = depth;
    let isMember = false;
    for (; !isHidden(rule) && length < path.length; length++) {
      isMember = kindOf(viewOf(value)) === 'set';
      value = childAt(value, path[length]!);
      rule = joinRules(ruleFor(rule, keyOfSegment(path[length]!)), this.ruleOf(value));
    }
    return { rule, length, isMember };
  }

  /** Call while the state after the change is at hand, since the change is encoded later. */
  noteChange(state: unknown, path: PatchPath): void {
    const coverage = this.follow(path, state);
    if (coverage.rule) this.coverages.set(path, coverage);
  }

  /** The part of a path that may be named in a message. */
  cut(path: PatchPath): PatchPath {
    const { rule, length } = this.follow(path);
    return isHidden(rule) && typeof path[length - 1] === 'object' ? path.slice(0, length - 1) : path.slice(0, length);
  }

  /** Notes the hidden values on and below `path`. */
  learn(state: unknown, path: PatchPath): void {
    let value = state;
    let rule = this.root;
    for (const segment of path) {
      if (!rule || isHidden(rule)) break;
      if (Object(value) === value) this.noteRule(value as object, rule);
      rule = ruleFor(rule, keyOfSegment(segment));
      value = childAt(value, segment);
    }
    if (rule) this.learnBelow(value, rule);
  }

  /** The rule that an object has at its redacted place, for when it is also referenced from another. */
  ruleOf(value: unknown): Rule | undefined {
    if (this.secrets.isIn(value)) return HIDDEN;
    return typeof value === 'object' && value !== null ? this.rules.get(value) : undefined;
  }

  /** An action has no state paths, so there a matching name or an equal value is enough. */
  hidesInAction(key: unknown, value: unknown): boolean {
    return this.fieldNames.has(key) || (this.root !== undefined && this.secrets.equals(value));
  }

  /** Whether a value's description could give away a secret, or a field that is named like one. */
  mayReveal(text: string, value: object, kind: Kind): boolean {
    if (this.censor(text) !== text) return true;
    if (hasFields(kind))
      for (const [key, child] of entriesOf(value, kind))
        if (this.fieldNames.has(key) || this.ruleOf(child)) return true;
    return [...this.fieldNames].some((name) => text.includes(`${String(name)}: `));
  }

  censor(text: string): string {
    return this.secrets.censor(text);
  }

  private learnBelow(start: unknown, startRule: Rule): void {
    const pending: [unknown, Rule][] = [[start, startRule]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [held, rule] = next;
      const value = viewOf(held);
      const kind = kindOf(value);
      const hidden = isHidden(rule);
      if (kind === 'primitive') {
        if (hidden) this.remember(value);
        continue;
      }
      if (isHidden(this.rules.get(held as object))) continue;
      this.noteRule(held as object, rule);
      if (hidden && kind === 'url') this.remember(value);
      if (!isContainer(kind)) continue;
      const isWild = hidden || kind === 'map' || rule.some((rest) => rest.startsWith('*'));
      if (kind === 'array' && !isWild) {
        for (const index of rule.map((rest) => parseInt(rest, 10))) {
          const childRule = ruleFor(rule, index);
          if (childRule) pending.push([childOf(value, kind, index), childRule]);
        }
        continue;
      }
      for (const [key, child] of entriesOf(value as object, kind)) {
        const childRule = hidden ? rule : ruleFor(rule, key);
        if (childRule) pending.push([child, childRule]);
      }
    }
  }

  private noteRule(object: object, rule: Rule): void {
    this.rules.set(object, joinRules(this.rules.get(object), rule)!);
  }

  private remember(value: unknown): void {
    const text = value ? textOf(value) : undefined;
    if (text) this.secrets.add(text);
  }
}
