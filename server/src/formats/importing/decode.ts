import { decodeStrictly } from '../../common';
import { ImportError } from './error';

/** Reads the bytes by their byte-order mark, or else by the encoding that the XML declares. */
export function decodeXml(bytes: Uint8Array): string {
  const encoding = sixteenBitEncoding(bytes) ?? declaredEncoding(bytes) ?? 'utf-8';
  const text = decodeStrictly(bytes, encoding);
  if (text !== undefined) return text;
  // ADTool on Windows writes the system's encoding, and declares none.
  const legacy = /^utf-?8$/i.test(encoding) ? decodeStrictly(bytes, 'windows-1252') : undefined;
  if (legacy !== undefined) return legacy;
  throw new ImportError(`The file cannot be read in its encoding "${encoding}". Save it as UTF-8.`);
}

function sixteenBitEncoding([first, second]: Uint8Array): string | undefined {
  const LESS_THAN = 0x3c;
  if ((first === 0xff && second === 0xfe) || (first === LESS_THAN && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second === LESS_THAN)) return 'utf-16be';
  return undefined;
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const name = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)["']/.exec(start)?.[1];
  // A declaration that could be read one byte at a time is wrong if it claims wider units.
  return name && /^(utf-?(16|32)|ucs)/i.test(name) ? undefined : name;
}
