import type { PatchPath, PathSegment } from '../types/patch';

// An object may have no `toString`, or one that throws.
const formatKey = (key: unknown): string => (Object(key) === key ? typeof key : String(key));

const formatSegment = (segment: PathSegment): string =>
  typeof segment === 'object' ? `[${formatKey(segment.pierce)}]` : `.${formatKey(segment)}`;

export class UpdateError extends Error {
  /** Where in the state the update failed. */
  declare readonly path: PatchPath;

  constructor(cause: string, path: PatchPath) {
    super(`${cause} at state${path.map(formatSegment).join('')}`);
    this.path = path;
  }
}

export class PierceWrongKeyError extends UpdateError {
  override name = 'PierceWrongKeyError';
}

export class PierceWrongTargetError extends UpdateError {
  override name = 'PierceWrongTargetError';
}

export class DeepMergeCircularError extends UpdateError {
  override name = 'DeepMergeCircularError';
}
