const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'a part of its path is not a folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the file system is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['ELOOP', 'its links form a loop'],
  ['ENAMETOOLONG', 'its name is too long'],
]);

/** What the system said of a file, in plain words. The message does not repeat the path. */
export class FileError extends Error {
  constructor(
    action: 'read' | 'write',
    readonly path: string,
    cause: unknown,
  ) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    const why = action === 'write' && code === 'ENOENT' ? 'its folder does not exist' : CAUSES.get(code);
    super(`Cannot ${action} the file: ${why ?? message}.`, { cause });
  }
}
