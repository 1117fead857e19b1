import type { Redaction } from '../codec/redaction';
import type { Recorder } from '../history/recorder';
import type { Revive } from './revive';

/** The connected store that a command acts on. */
export interface CommandTarget {
  readonly name: string;
  readonly recorder: Recorder;
  readonly redaction: Redaction | undefined;
  readonly revive: Revive | undefined;
  keepsState: boolean;
}
