import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { FileError } from './file-error';

interface OutputFile {
  readonly path: string;
  readonly content: string;
}

/** Writes all of the files whole, or leaves all of them as they were. Throws `FileError`. */
export function writeFiles(files: readonly OutputFile[]): void {
  const replacements: Replacement[] = [];
  const done: Replacement[] = [];
  try {
    for (const file of files) replacements.push(attempt(file.path, () => new Replacement(file)));
    for (const replacement of replacements) attempt(replacement.file.path, () => replacement.stage());
    for (const replacement of replacements) {
      // No step follows the last one, so it never has to be undone.
      const undoable = replacement !== replacements.at(-1);
      attempt(replacement.file.path, () => replacement.commit(undoable));
      done.push(replacement);
    }
  } catch (error) {
    for (const replacement of done) replacement.undo();
    throw error;
  } finally {
    for (const replacement of replacements) replacement.cleanUp();
  }
}

/** New content waits in a folder beside its target, so that one rename puts it in place. */
class Replacement {
  private readonly old?: fs.Stats;
  private readonly target: string;
  /** Absent for a device or a pipe, which is written to and never replaced. */
  private folder?: string;

  constructor(readonly file: OutputFile) {
    this.old = fs.statSync(file.path, { throwIfNoEntry: false });
    if (this.old?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    if (this.old) fs.accessSync(file.path, fs.constants.W_OK);
    this.target = this.old?.isFile() ? fs.realpathSync(file.path) : file.path;
  }

  stage(): void {
    if (this.old && !this.old.isFile()) return;
    this.folder = fs.mkdtempSync(join(dirname(this.target), `.${basename(this.target).slice(0, 40)}-`));
    create(join(this.folder, 'new'), this.file.content, this.old);
  }

  commit(undoable: boolean): void {
    if (this.folder === undefined) return fs.writeFileSync(this.target, this.file.content);
    if (undoable && this.old) create(join(this.folder, 'old'), fs.readFileSync(this.target), this.old);
    fs.renameSync(join(this.folder, 'new'), this.target);
  }

  undo(): void {
    if (this.folder === undefined) return;
    if (this.old) fs.renameSync(join(this.folder, 'old'), this.target);
    else fs.rmSync(this.target);
  }

  cleanUp(): void {
    if (this.folder !== undefined) fs.rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Makes a new file, with the group, the owner and the mode of `like` as far as the system allows. */
function create(path: string, content: string | Buffer, like?: fs.Stats): void {
  const fd = fs.openSync(path, 'wx');
  try {
    fs.writeFileSync(fd, content);
    if (like) {
      // A user who cannot give a file away may still give it to a group.
      ifAllowed(() => fs.fchownSync(fd, -1, like.gid));
      ifAllowed(() => fs.fchownSync(fd, like.uid, -1));
      // Last, because a change of owner clears the set-id bits.
      ifAllowed(() => fs.fchmodSync(fd, like.mode));
    }
    fs.fsyncSync(fd);
  } finally {
    fs.closeSync(fd);
  }
}

/** This user may not, the id is unknown in this container, or the file system has no owners. */
const NOT_ALLOWED = ['EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ENOSYS'];

function ifAllowed(step: () => void): void {
  try {
    step();
  } catch (error) {
    if (!NOT_ALLOWED.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}

function attempt<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw new FileError('write', path, error);
  }
}
