import { chardet } from 'jschardet';
import { firstFound } from '../common';

export interface Decoded {
  readonly text: string;
  /** As the Encoding Standard names it, such as `utf-16le` or `windows-1252`. */
  readonly encoding: string;
}

/** The bytes are not text in an encoding that is read. */
export class DecodeError extends Error {}

/** Left to choose among all that it knows, the library would guess at the language of a few names. */
const ENCODINGS = ['ascii', 'utf-8', 'utf-8-sig', 'utf-16', 'utf-16-le', 'utf-16-be', 'windows-1252'];

/** Any bytes are text in it. */
export const LEGACY = 'windows-1252';
const XML_DECLARATION = /^<\?xml[^>]*\sencoding\s*=\s*["'](?!utf|ucs)([\w.:-]+)/i;

/**
 * The text of any file that is read. What is not Unicode is in the encoding that its XML declares, or else in
 * Windows-1252. Throws `DecodeError`.
 */
export function decode(bytes: Uint8Array): Decoded {
  const { encoding } = chardet.detect(bytes, { includeEncodings: ENCODINGS, maxBytes: bytes.length + 1 });
  const decoded = firstFound(labelsOf(encoding?.toLowerCase() ?? '', bytes), (label) =>
    decodedAs(label, bytes),
  );
  if (decoded) return decoded;
  throw new DecodeError('The file is binary, damaged, or in an encoding that is not read. Save it as UTF-8.');
}

/** The encodings to try. The library has Python's names, in which `utf-16` leaves the byte order to the mark. */
function labelsOf(name: string, bytes: Uint8Array): string[] {
  if (name === 'utf-8-sig') return ['utf-8'];
  if (name.startsWith('utf-16'))
    return [name.endsWith('be') || (name === 'utf-16' && bytes[0] === 0xfe) ? 'utf-16be' : 'utf-16le'];
  const declared = XML_DECLARATION.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.slice(1) ?? [];
  return ['utf-8', ...declared, LEGACY];
}

function decodedAs(label: string, bytes: Uint8Array): Decoded | undefined {
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1.
    return { text: decoder.decode(bytes, { stream: true }) + decoder.decode(), encoding: decoder.encoding };
  } catch {
    return undefined;
  }
}
