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

/** Writes each file whole or not at all, once none of them is seen to be unwritable. Throws `FileError`. */
export function writeFiles(files: readonly OutputFile[]): void {
  for (const step of [checkWritable, write]) {
    for (const file of files) {
      try {
        step(file);
      } catch (error) {
        throw new FileError('write', file.path, error);
      }
    }
  }
}

/** A pipe, a device or an open descriptor. It is appended to, and never replaced. */
export function isStream(path: string): boolean {
  const stats = existsSync(path) ? statSync(path) : undefined;
  return DESCRIPTOR.test(resolve(path)) || (stats !== undefined && !stats.isFile() && !stats.isDirectory());
}

/** A rename would replace a read-only file too. */
function checkWritable({ path }: OutputFile): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
  if (stats) accessSync(path, constants.W_OK);
}

function write({ path, content }: OutputFile): void {
  if (isStream(path)) return appendFileSync(path, content);
  // The library's own write does not notice when a full disk takes only a part of the content.
  writeFileAtomic.sync(path, '', { tmpfileCreated: (temporary) => writeFileSync(temporary, content) });
}
