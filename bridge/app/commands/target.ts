import type { Redaction } from '../../core/codec/redaction';
import type { Notebook } from '../recording/notes/notebook';
import type { WriteRouter } from '../travel/write-router';
import type { Revive } from './revive';

/** The connected store that a command acts on. */
export interface CommandTarget {
  readonly name: string;
  readonly router: WriteRouter;
  readonly notebook: Notebook;
  readonly redaction: Redaction | undefined;
  readonly revive: Revive | undefined;
  /** Whether an older copy of the bridge has stores in this frame, or could have. */
  readonly hasOlderBridge: boolean;
  keepsState: boolean;
}
