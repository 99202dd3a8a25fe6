export { MAX_FILE_BYTES } from '../common';

export const MAX_NODES = 200_000;
/** Of one statement, which must repeat some to pass it. Its file is still read, but not analysed. */
export const MAX_INPUTS = MAX_NODES;
export const MAX_LEVELS = 10_000;
export const MAX_PARENTHESES = 200;
export const MAX_DIGITS = 1000;
/** Keeps the syntax tree within a default heap. 200,000 nodes with eight attributes each stay below it. */
export const MAX_TOKENS = 6_000_000;
/** Of files that include or use each other. */
export const MAX_NESTING = 100;
/** Of the value of a `use`'s attribute, once its own parameters are bound. */
export const MAX_BINDING_TOKENS = 1000;
/** Of each severity. More would help nobody, and only cost time and memory. */
export const MAX_PROBLEMS = 1000;

export const FILE_TOO_LARGE = 'The file is larger than the limit of 20 MB.';
export const TEXTS_TOO_LARGE = 'The files of the model are larger than the limit of 20 MB in all.';
export const NOT_TEXT = 'This is a binary file, not the text of a model.';

const SAMPLE_LENGTH = 4096;
const ESCAPE = 27;

/** Text has few control characters, apart from line ends, tabs and a terminal's colour codes. */
export function looksBinary(text: string): boolean {
  const length = Math.min(text.length, SAMPLE_LENGTH);
  let controls = 0;
  for (let index = 0; index < length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 9 || (unit > 13 && unit < 32 && unit !== ESCAPE)) controls++;
  }
  return controls > 2 + length / 20;
}
