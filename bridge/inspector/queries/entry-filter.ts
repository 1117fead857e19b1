import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/vanilla';
import type { Change } from '../../core/diff/diff';
import type { Entry } from '../../core/log/entry';
import { isContainer, kindOf } from '../../core/values/kind';
import { isPartial } from '../../core/values/stand-ins';
import { subjectOf } from '../text/action-text';
import { entryKind, withoutParticulars } from './entry-kind';
import { Search, type SearchScope } from './search';
import { TextMatcher } from './text-matcher';

interface Term {
  readonly isWanted: boolean;
  readonly matcher: TextMatcher;
  /** For a `like:` term, the kind of entry that it names. */
  readonly kind: string | undefined;
}

/** How far the test of one entry has come. A large entry takes several slices. */
interface Progress {
  readonly entry: Entry;
  readonly moreText: string;
  term: number;
  /** Counts the parts of the entry: the path, old value and new value of each change, and then the action. */
  part: number;
  search: Search | undefined;
  isPartial: boolean;
}

const TERM = /(-?)(like:)?(?:"([^"]+)"?|([^\s"-]\S*))/g;
const PARTS_OF_A_CHANGE = 3;
/** The clock is read once for this much work. */
const STRIDE = 256;

/** Every action has these names, so a filter such as `load` or `status` would match them all. */
const ACTION_SCOPE: SearchScope = {
  readsKey: (keys) => !keys.includes('meta') && keys.at(-1) !== 'type' && keys.at(-1) !== 'payload',
};

/**
 * Each word or "quoted phrase" must be in an entry's label, a changed path, a changed value or its action.
 * One with a leading minus must not be in its label or a changed path.
 */
export class EntryFilter {
  /** How many entries were left out though a value of theirs could be read only in part. */
  doubts: number = 0;
  private readonly terms: readonly Term[];
  private readonly keys: unknown[] = [];
  private progress: Progress | undefined;
  private work = 0;

  private constructor(terms: readonly Term[]) {
    this.terms = terms;
  }

  static parse(query: string): EntryFilter | undefined {
    const terms = Array.from(query.matchAll(TERM), ([, minus, like, phrase, word]) => ({
      isWanted: minus === '',
      matcher: new TextMatcher(phrase ?? word!),
      kind: like && withoutParticulars(phrase ?? word!),
    }));
    return terms.length > 0 ? new EntryFilter(terms) : undefined;
  }

  /** For one text as it stands, with no word of the query language in it. */
  static forText(text: string): EntryFilter {
    return new EntryFilter([{ isWanted: true, matcher: new TextMatcher(text), kind: undefined }]);
  }

  /**
   * Undefined if the deadline came first. Asked about the same entry again, it goes on where it was.
   * `moreText` counts as a part of the label.
   */
  test(entry: Entry, deadline: number = Infinity, moreText: string = ''): boolean | undefined {
    const progress =
      this.progress?.entry === entry
        ? this.progress
        : { entry, moreText, term: 0, part: 0, search: undefined, isPartial: false };
    this.progress = undefined;
    for (; progress.term < this.terms.length; progress.term++) {
      const term = this.terms[progress.term]!;
      const isFound = this.find(term, progress, deadline);
      if (isFound === undefined) return void (this.progress = progress);
      if (isFound !== term.isWanted) {
        if (progress.isPartial) this.doubts++;
        return false;
      }
      progress.part = 0;
      progress.search = undefined;
      progress.isPartial = false;
    }
    return true;
  }

  private isLate(work: number, deadline: number): boolean {
    if ((this.work += work) < STRIDE) return false;
    this.work = 0;
    return performance.now() > deadline;
  }

  private find({ matcher, kind, isWanted }: Term, progress: Progress, deadline: number): boolean | undefined {
    const { entry } = progress;
    if (this.isLate(1, deadline)) return undefined;
    if (kind !== undefined) return entryKind(entry) === kind;
    if (progress.part === 0 && this.inHeading(progress, matcher)) return true;
    // The entry that opens a log holds a whole state, which is no change that the app made.
    const changes = entry.details?.origin === 'start' ? [] : entry.changes;
    for (;;) {
      const { search } = progress;
      if (search) {
        search.advance(STRIDE);
        if (search.count > 0) return true;
        progress.isPartial ||= search.partial > 0;
        if (search.isDone) progress.search = undefined;
      } else if (progress.part < changes.length * PARTS_OF_A_CHANGE) {
        if (this.inChange(changes, matcher, isWanted, progress)) return true;
      } else if (isWanted && progress.part++ === changes.length * PARTS_OF_A_CHANGE && entry.details?.action) {
        progress.search = new Search(entry.details.action, matcher, ACTION_SCOPE);
      } else return false;
      if (this.isLate(search ? STRIDE / 8 : 1, deadline)) return undefined;
    }
  }

  private inHeading({ entry: { label, details }, moreText }: Progress, matcher: TextMatcher): boolean {
    if (moreText !== '' && matcher.inText(moreText)) return true;
    if (label !== undefined && matcher.inText(label)) return true;
    if (!details) return false;
    if (matcher.inText(subjectOf(details.action) ?? '') || matcher.inText(details.error ?? '')) return true;
    return details.replaced?.some((path) => this.inPath(path, matcher)) ?? false;
  }

  private inPath(path: PatchPath, matcher: TextMatcher): boolean {
    const { keys } = this;
    for (let depth = 0; depth < path.length; depth++) {
      keys[depth] = keyOfSegment(path[depth]!);
      if (matcher.inKey(keys[depth]) || matcher.endsPath(keys, depth)) return true;
    }
    return false;
  }

  /** Looks at the next part. Where that is a container, it starts a search of it. */
  private inChange(
    changes: readonly Change[],
    matcher: TextMatcher,
    readsValues: boolean,
    progress: Progress,
  ): boolean {
    const side = progress.part % PARTS_OF_A_CHANGE;
    const { op, path, previous, value, move } = changes[(progress.part++ - side) / PARTS_OF_A_CHANGE]!;
    if (side === 0) return this.inPath(path, matcher);
    if (!readsValues || move !== undefined || op === (side === 1 ? 'add' : 'remove')) return false;
    const shown = side === 1 ? previous : value;
    const kind = kindOf(shown);
    if (isContainer(kind)) progress.search = new Search(shown, matcher, { above: path.map(keyOfSegment) });
    else if (kind === 'placeholder') progress.isPartial ||= isPartial(shown);
    return matcher.inValue(shown, kind);
  }
}
