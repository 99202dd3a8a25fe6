// Tells a file that holds someone's work from one that a command can write again.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { FileError } from './file-error';
import { isStream, type OutputFile } from './write';

const MODEL_NAME = /\.(dft|imi|imiprop)$/i;
/** For a model under another name: Galileo, ADTool, Open-PSA or IMITATOR. */
const MODEL_TEXT = /(^|;|\*\/)[ \t]*toplevel\s|<(adtree|sandtree|opsa-mef)[\s>]|^(init|property) *:=/im;
const CHECKSUM_LINE = /^\(\* Checksum \w+\..*\n?$(?![^])/m;
/** No model is larger, and a string could not hold much more. */
const MOST_BYTES_READ = 2 ** 28;

/** An IMITATOR model, with a last line from which a later export can tell that nobody edited it. */
export function withChecksum(model: string): string {
  const checksum = createHash('sha256').update(model).digest('hex').slice(0, 16);
  return `${model}(* Checksum ${checksum}. Once this file is edited, an export replaces it only with --force. *)\n`;
}

/** Whether the path holds a model or a property that writing the content would lose. Throws `FileError`. */
export function wouldLoseWork({ path, content }: OutputFile): boolean {
  try {
    if (!existsSync(path) || isStream(path) || !statSync(path).isFile()) return false;
    const isNamedAsModel = MODEL_NAME.test(path) || MODEL_NAME.test(realpathSync(path));
    if (statSync(path).size > MOST_BYTES_READ) return isNamedAsModel;
    // Git may have changed the line ends. Without its mark and zeros, UTF-16 shows its keywords too.
    const old = readFileSync(path, 'utf8').replace(/^[\ufeff\ufffd]+|\0|\r(?=\n)/g, '');
    const [oldBody, newBody] = [old, content].map((text) => text.replace(CHECKSUM_LINE, ''));
    if (old.trim() === '' || oldBody === newBody || old === withChecksum(oldBody)) return false;
    return isNamedAsModel || MODEL_TEXT.test(old);
  } catch (error) {
    throw new FileError('write', path, error);
  }
}
