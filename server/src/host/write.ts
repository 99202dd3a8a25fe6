import { accessSync, appendFileSync, constants, existsSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { FileError } from './file-error';

export interface OutputFile {
  readonly path: string;
  readonly content: string;
}

/** A name for what the process has open. That may be a regular file, as after `>> log`. */
const DESCRIPTOR = /^\/(dev\/std(out|err)|(dev|proc\/[^/]+)\/fd\/\d+)$/;

/** Writes each file whole, and replaces none until the content of all is on the disk. Throws `FileError`. */
export function writeFiles([file, ...others]: readonly OutputFile[]): void {
  if (!file) return;
  const { path, content } = file;
  try {
    checkWritable(path);
    if (isStream(path)) {
      writeFiles(others);
      return appendFileSync(path, content);
    }
    writeFileAtomic.sync(path, '', {
      tmpfileCreated: (temporary) => {
        // The library's own write does not notice when a full disk takes only a part of the content.
        writeFileSync(temporary, content, { flush: true });
        writeFiles(others);
      },
    });
  } catch (error) {
    throw error instanceof FileError ? error : new FileError('write', path, error);
  }
}

/** A pipe, a device or an open descriptor. It is appended to, and never replaced. */
export function isStream(path: string): boolean {
  const stats = existsSync(path) ? statSync(path) : undefined;
  return DESCRIPTOR.test(resolve(path)) || (stats !== undefined && !stats.isFile() && !stats.isDirectory());
}

/** A rename would replace a read-only file too. */
function checkWritable(path: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
  if (stats) accessSync(path, constants.W_OK);
}
