import { decodeStrictly } from '../common';
import { FILE_TOO_LARGE, MAX_FILE_BYTES, NOT_TEXT } from './limits';
import { linesOf } from './lines';
import { code } from './names';
import { point, type Problem, problemAt } from './problem';

interface Decoded {
  /** Empty when there is an error. */
  readonly text: string;
  readonly problems: Problem[];
}

const SAMPLE_LENGTH = 4096;

/** Reads UTF-8, UTF-16 and Windows-1252, with or without a byte-order mark. */
export function decode(bytes: Uint8Array): Decoded {
  if (bytes.length > MAX_FILE_BYTES) return failure(FILE_TOO_LARGE);
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    return failure('The file is in UTF-32, which is not read. Save it as UTF-8.');
  }
  const declared = startsWith(bytes, 0xef, 0xbb, 0xbf) ? 'utf-8' : utf16Of(bytes);
  const text = decodeStrictly(bytes, declared ?? 'utf-8');
  if (text !== undefined) return looksBinary(text) ? failure(NOT_TEXT) : { text, problems: [] };
  if (!declared) return decodeLegacy(bytes);
  const damaged = new TextDecoder(declared).decode(bytes);
  if (looksBinary(damaged)) return failure(NOT_TEXT);
  const message = `The file starts as ${declared.toUpperCase()}, but the bytes here are not. Save it again as UTF-8.`;
  return failure(message, damaged, damaged.indexOf('\ufffd'));
}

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

function startsWith(bytes: Uint8Array, ...mark: number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

/** With no byte-order mark, the zero halves of spaces, quotes and keywords give the byte order away. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.abs(odd - even) <= sample.length / 16) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeLegacy(bytes: Uint8Array): Decoded {
  // Unless it streams, Node 20 takes a short cut that reads € and typographic quotes as Latin-1 controls.
  const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  if (looksBinary(text)) return failure(NOT_TEXT);
  const offset = bytes.findIndex((byte) => byte >= 0x80);
  const reading = `so it is read as Windows-1252, where this character is ${code(text[offset])}.`;
  const isPartlyUtf8 = /[\u0080-\ufffc]/.test(new TextDecoder().decode(bytes));
  const message = isPartlyUtf8
    ? `The file is only partly UTF-8, ${reading} Names may be garbled: save it as UTF-8.`
    : `The file is not UTF-8, ${reading} If that is wrong, save it as UTF-8.`;
  const span = { offset, end: offset + 1 };
  return { text, problems: [problemAt(linesOf(text), span, isPartlyUtf8 ? 'warning' : 'note', message)] };
}

function failure(message: string, text = '', offset = 0): Decoded {
  return { text: '', problems: [problemAt(linesOf(text), point(Math.max(offset, 0)), 'error', message)] };
}
