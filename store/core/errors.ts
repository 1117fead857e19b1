import type { PatchPath, PathSegment } from '../types/patch';

// An object may have no `toString`, or one that throws.
const formatKey = (key: unknown): string => (Object(key) === key ? typeof key : String(key));

const formatSegment = (segment: PathSegment): string =>
  typeof segment === 'object' ? `[${formatKey(segment.pierce)}]` : `.${formatKey(segment)}`;

export const formatPath = (path: PatchPath): string => `state${path.map(formatSegment).join('')}`;

export class UpdateError extends Error {
  /** Where in the state the update failed. */
  declare readonly path: PatchPath;

  constructor(cause: string, path: PatchPath) {
    super(`${cause} at ${formatPath(path)}`);
    this.path = path;
  }
}

export class PierceWrongKeyError extends UpdateError {
  override name = 'PierceWrongKeyError';
}

export class PierceWrongTargetError extends UpdateError {
  override name = 'PierceWrongTargetError';
}

export class MergeWrongTargetError extends UpdateError {
  override name = 'MergeWrongTargetError';
}

export class DeepMergeCircularError extends UpdateError {
  override name = 'DeepMergeCircularError';
}
