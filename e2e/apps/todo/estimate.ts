/** How long a todo should take. The store's guard makes it atomic: assigned whole, never merged. */
export class Estimate {
  constructor(readonly minutes: number) {}

  plus(other: Estimate): Estimate {
    return new Estimate(this.minutes + other.minutes);
  }

  format(): string {
    const hours = Math.floor(this.minutes / 60);
    const minutes = this.minutes % 60;
    if (hours === 0) return `${minutes} min`;
    return minutes === 0 ? `${hours} h` : `${hours} h ${minutes} min`;
  }
}

export function isEstimate(value: unknown): value is Estimate {
  return value instanceof Estimate;
}
