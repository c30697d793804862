import { InputError } from '../scene/input-error.ts';

/** What the user can mend by naming another path. */
const BAD_PATHS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EEXIST: 'a file of that name is there already',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links go round in a circle',
};

const FAILURES: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
};

/** A system error in plain words. Any other error is returned as it is. */
export function fileError(error: unknown, verb: 'read' | 'write', path: string): unknown {
  const { code = '' } = error as NodeJS.ErrnoException;
  if (code in BAD_PATHS) return new InputError(`cannot ${verb} ${path}: ${BAD_PATHS[code]}`);
  return code in FAILURES ? new Error(`cannot ${verb} ${path}: ${FAILURES[code]}`) : error;
}
