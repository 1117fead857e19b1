import { PatchWriter } from '../../../store/core/patch-writer';
import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { describeRerun, isRerun, type RerunPlan } from '../../core/protocol/rerun';
import { readChanges, readCount, readFields } from './read-records';

interface PreviewSource {
  current(): { readonly log: Log | undefined; readonly plan: RerunPlan };
  fetch(): Promise<unknown>;
}

/** The state that a Redux app shows when its actions were run again. It is in no entry, so the panel asks for it. */
export class RerunPreview {
  /** `entry` is made up: its changes lead from the live state to `state`. */
  shown: { readonly entry: Entry; readonly state: unknown } | undefined;
  private readonly source: PreviewSource;
  private requested = '';

  constructor(source: PreviewSource) {
    this.source = source;
  }

  /** Returns a promise if it had to ask the page. */
  refresh(): Promise<void> | undefined {
    const { log, plan } = this.source.current();
    const wanted = log && isRerun(plan) ? `${JSON.stringify(plan)} at ${log.last}` : '';
    if (wanted === this.requested) return undefined;
    this.requested = wanted;
    if (wanted !== '') return this.load(log!, plan, wanted);
    this.shown = undefined;
    return undefined;
  }

  private async load(log: Log, plan: RerunPlan, wanted: string): Promise<void> {
    try {
      const reply = readFields(await this.source.fetch(), 'a preview');
      if (wanted !== this.requested) return;
      const seq = readCount(reply.seq, 'an entry');
      const writer = new PatchWriter(log.stateAt(seq));
      const changes = readChanges(reply.changes, writer);
      const label = `previewed ${describeRerun(plan)}`;
      this.shown = {
        entry: { seq, time: log.at(seq)!.time, label, changes, details: { origin: 'panel' } },
        state: writer.finish(),
      };
    } catch {
      // The mirror is behind the page. The next entries that arrive ask again.
      this.shown = undefined;
    }
  }
}
