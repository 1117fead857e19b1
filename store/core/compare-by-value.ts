/** `===`, which is how the hooks compare selections by default. */
export const compareByValue = (a: unknown, b: unknown): boolean => a === b;
