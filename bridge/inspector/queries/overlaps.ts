import type { PatchPath } from '../../../store/vanilla';
import type { Change } from '../../core/diff/diff';
import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { childAt, valueAt } from '../../core/values/children';
import { deepEqual } from '../../core/values/equal';
import { kindOf } from '../../core/values/kind';
import { formatPath, samePath, startsWith } from '../../core/values/path';

export interface Overlap {
  readonly path: PatchPath;
  /** A longer list that starts or ends as the old one did may have been assigned, or only added to. */
  readonly mayExtend: boolean;
}

type Growth = 'assigned' | 'extended' | 'either';

const indexOf = ({ path }: Change): unknown => (path.at(-1) as { pierce?: unknown } | undefined)?.pierce;
const isItemChange = (change: Change): boolean => change.op !== 'replace' && typeof indexOf(change) === 'number';
const listOf = ({ path }: Change): PatchPath => path.slice(0, -1);

/** Tells where one entry's changes undo or replace earlier ones. */
export class Overlaps {
  private readonly log: Log;
  private readonly entry: Entry;
  private readonly growths = new Map<string, Growth>();

  constructor(log: Log, entry: Entry) {
    this.log = log;
    this.entry = entry;
  }

  find(change: Change, earlier: Change): Overlap | undefined {
    const at = (path: PatchPath, isFound: boolean, mayExtend: boolean = false): Overlap | undefined =>
      isFound ? { path, mayExtend } : undefined;
    if (!isItemChange(change)) {
      const isRelated = startsWith(earlier.path, change.path) || startsWith(change.path, earlier.path);
      return at(change.path, change.op !== 'add' && isRelated);
    }
    const list = listOf(change);
    if (!isItemChange(earlier)) return at(list, earlier.op !== 'remove' && startsWith(list, earlier.path));
    if (!samePath(listOf(earlier), list)) return undefined;
    if (change.op !== earlier.op) {
      const [added, removed] = change.op === 'add' ? [change, earlier] : [earlier, change];
      return at(list, deepEqual(added.value, removed.previous));
    }
    if (change.op === 'remove') return undefined;
    const key = formatPath(list);
    if (!this.growths.has(key)) this.growths.set(key, this.growthOf(list));
    return at(list, this.growths.get(key) !== 'extended', this.growths.get(key) === 'either');
  }

  private growthOf(list: PatchPath): Growth {
    const { seq, changes, details } = this.entry;
    const own = changes.filter((change) => isItemChange(change) && samePath(listOf(change), list));
    const items = valueAt(this.log.stateAt(seq), list);
    if (!Array.isArray(items)) return 'extended';
    if (own.some(({ op }) => op !== 'add')) return 'assigned';
    const payload = childAt(details?.action, 'payload');
    const given = (kindOf(payload) === 'object' ? Object.values(payload as object) : [payload]).filter(Array.isArray);
    if (given.length > 0) return given.some(({ length }) => length === items.length) ? 'assigned' : 'extended';
    const indexes = own.map((change) => indexOf(change) as number);
    const isAtEdge = indexes.every((at) => at < own.length) || indexes.every((at) => at >= items.length - own.length);
    return isAtEdge ? 'either' : 'assigned';
  }
}
