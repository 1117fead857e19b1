type Scalar = string | number | boolean | null;

/**
 * A value is written as a flat list of JSON tokens, in pre-order. A scalar token is itself; an array token is a tag.
 * User data is never an array token, so it cannot be taken for a tag, and the list can be cut anywhere.
 * The tags are listed in docs/session-format.md.
 */
export type Token = Scalar | readonly Scalar[];

/** The tokens do not describe a value. */
export class DecodeError extends Error {
  override readonly name: string = 'DecodeError';
}
