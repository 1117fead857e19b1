import type { PatchPath, PathSegment } from './patch';

// An object may have no `toString`, or one that throws.
const formatKey = (key: unknown): string => (Object(key) === key ? typeof key : String(key));

const formatSegment = (segment: PathSegment): string =>
  typeof segment === 'object' ? `[${formatKey(segment.pierce)}]` : `.${formatKey(segment)}`;

class UpdateError extends Error {
  /** Where in the state the update failed. */
  declare readonly path: PatchPath;

  constructor(cause: string, path: PatchPath) {
    super(`${cause} at state${path.map(formatSegment).join('')}`);
    this.path = path;
  }
}

export class PierceWrongKeyError extends UpdateError {
  override name = 'PierceWrongKeyError';

  constructor(path: PatchPath) {
    super('pierce found no such index or key', path);
  }
}

export class PierceWrongTargetError extends UpdateError {
  override name = 'PierceWrongTargetError';

  constructor(path: PatchPath) {
    super('pierce found no Array or Map', path);
  }
}

export class DeepMergeCircularError extends UpdateError {
  override name = 'DeepMergeCircularError';

  constructor(path: PatchPath) {
    super('a circular update would merge forever', path);
  }
}
