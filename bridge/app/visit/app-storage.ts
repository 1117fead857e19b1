import { messageOf } from '../../core/message-of';
import { inMicrotask } from '../../core/runtime';
import type { Source } from '../adapters/source';
import type { Present } from '../history/present';

/** Keeps the present in the app's own storage, where a library would leave the state that is shown. */
export class AppStorage {
  private readonly source: Source;
  private readonly present: Present;
  private isDue = false;

  constructor(source: Source, present: Present) {
    this.source = source;
    this.present = present;
  }

  save(): void {
    const notice = this.source.storePresent?.(this.present.moment.state);
    if (notice) this.present.notify('storage', notice);
  }

  /** Libraries save in the write or right after it, and so before this microtask. */
  saveSoon(): void {
    if (this.isDue || !this.source.storePresent) return;
    this.isDue = true;
    inMicrotask(() => {
      this.isDue = false;
      try {
        this.save();
      } catch (error) {
        this.present.notify(
          'storage',
          `The app's storage may hold a past state until its next write: ${messageOf(error)}`,
        );
      }
    });
  }
}
