import type { Navigation } from '../../core/log/page-events';
import type { Cause } from './causes';

export interface RequestFacts {
  readonly method: string;
  readonly address: string;
  readonly body: unknown;
}

/** A request that is being recorded. */
export interface RecordedRequest {
  /** For the code that its reply calls. */
  cause(): Cause;
  /** With the status of its reply, or with why none came. */
  end(outcome: number | 'failed' | 'aborted'): void;
  /** For a body that is inside a `Request`, and can be read only later. */
  readonly wantsBody: boolean;
  noteSentBody(text: string): void;
  /** `body` is what the app has read: a text, a parsed value or bytes. */
  noteBody(body: () => unknown): void;
}

/** Hears what passes through the wrappers. Each method returns nothing while the page does not record. */
export interface PageListener {
  onRequest(facts: RequestFacts): RecordedRequest | undefined;
  /** Returns the cause of what an incoming message leads to. */
  onMessage(direction: 'in' | 'out', address: string, data: unknown): Cause | undefined;
  /** The address may have changed. */
  onNavigation(way: Navigation['way']): void;
}
