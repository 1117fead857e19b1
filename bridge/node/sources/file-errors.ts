import { messageOf } from '../../core/message-of';

const PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
};

export const describeFileError = (error: unknown): string =>
  PROBLEMS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
