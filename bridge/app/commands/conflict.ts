import type { PatchPath } from '../../../store/types/patch';
import { formatPath } from '../../core/values/path';

export class Conflict extends Error {
  readonly path: PatchPath;
  readonly problem: string;

  constructor(path: PatchPath, problem: string) {
    super(`Conflict at ${formatPath(path)}: ${problem}. Nothing was changed.`);
    this.path = path;
    this.problem = problem;
  }
}
