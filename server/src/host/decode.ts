import { chardet } from 'jschardet';

export interface Decoded {
  readonly text: string;
  /** As the Encoding Standard names it: `utf-8`, `utf-16le`, `utf-16be` or `windows-1252`. */
  readonly encoding: string;
}

/** The bytes are not text in an encoding that is read. */
export class DecodeError extends Error {}

/** Left to choose among all that it knows, the library would guess at the language of a few names. */
const ENCODINGS = ['ascii', 'utf-8', 'utf-8-sig', 'utf-16', 'utf-16-le', 'utf-16-be', 'windows-1252'];

/** The text of any file that is read. Throws `DecodeError`. */
export function decode(bytes: Uint8Array): Decoded {
  const name =
    chardet.detect(bytes, { includeEncodings: ENCODINGS, maxBytes: bytes.length + 1 }).encoding ?? 'utf-8';
  try {
    const decoder = new TextDecoder(labelOf(name.toLowerCase(), bytes), { fatal: true });
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1.
    return { text: decoder.decode(bytes, { stream: true }) + decoder.decode(), encoding: decoder.encoding };
  } catch {
    throw new DecodeError(
      'The file is binary, damaged, or in an encoding that is not read. Save it as UTF-8.',
    );
  }
}

/** The library has Python's names, in which `utf-16` leaves the byte order to the mark. */
function labelOf(name: string, [first]: Uint8Array): string {
  if (name === 'ascii') return 'utf-8';
  return name === 'utf-16' && first === 0xfe ? 'utf-16be' : name.replace(/-sig$|-(?=[lb]e$)/, '');
}
