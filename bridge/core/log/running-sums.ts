/** A number for each entry of a log, and the sum from any entry to the last. */
export class RunningSums {
  /** For each entry, the sum of those before it. */
  private before: number[] = [];
  private offset = 0;
  private total = 0;

  /** Starts the next entry, at zero. */
  push(): void {
    this.before.push(this.total);
  }

  /** To the last entry. */
  add(amount: number): void {
    this.total += Math.round(amount);
  }

  from(seq: number): number {
    return this.total - this.before[seq - this.offset]!;
  }

  /** Frees them many at a time. */
  dropBefore(seq: number): void {
    const dropped = seq - this.offset;
    if (dropped <= 1_024 || dropped * 2 <= this.before.length) return;
    this.before = this.before.slice(dropped);
    this.offset = seq;
  }
}
