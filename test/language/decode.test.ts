import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { decode, MAX_FILE_BYTES, readModel } from '../../server/src/language';
import { nodesOf } from './check';

const TEXT = '// Coût\ntoplevel "Tür €";\n"Tür €" or a;\na cost = 5;\n';

describe('files as people save them', () => {
  it.each([
    ['utf8', false],
    ['utf8', true],
    ['utf16le', false],
    ['utf16le', true],
    ['utf16be', false],
    ['utf16be', true],
  ])('reads %s, with a byte-order mark: %s', (encoding, addBOM) => {
    expect(decode(iconv.encode(TEXT, encoding, { addBOM }))).toEqual({ text: TEXT, problems: [] });
  });

  it('reads Windows-1252, and says where it had to guess', () => {
    const { text, problems } = decode(iconv.encode(TEXT, 'win1252'));
    expect(text).toBe(TEXT);
    expect(problems).toMatchObject([
      { severity: 'note', line: 1, column: 6, message: expect.stringContaining('Windows-1252') },
    ]);
  });

  it.each([
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['tabs', TEXT.replace(/ (?!€)/g, '\t')],
    ['no-break spaces', TEXT.replace(/ (?!€)/g, '\u00a0')],
    ['narrow and zero-width spaces', TEXT.replace(/ (?!€)/g, '\u202f\u200b')],
    ['no final newline', TEXT.trimEnd()],
    ['a byte-order mark left in the text', `\ufeff${TEXT}`],
    ['the Ctrl-Z of DOS', `${TEXT}\x1a`],
  ])('reads %s', (_, text) => {
    expect(nodesOf(text)).toEqual(['Tür €: or(a)', 'a: [0, inf] cost=5']);
    expect(readModel(text).model.nodes.map(({ line }) => line)).toEqual([3, 4]);
  });

  it('warns of a file that is only partly UTF-8', () => {
    const bytes = Buffer.concat([Buffer.from(TEXT), iconv.encode('// é', 'win1252')]);
    expect(decode(bytes).problems).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('partly UTF-8') },
    ]);
  });

  it.each([
    ['a NUL', 'a\0 cost', 'NUL character'],
    ['colour codes', 'a \x1b[31mcost\x1b[0m', 'colour code'],
  ])('names %s as the cause of its errors', (_, damaged, reason) => {
    expect(readModel(TEXT.replace('a cost', damaged)).problems).toMatchObject([
      { line: 4, message: expect.stringContaining(reason) },
    ]);
  });

  it.each([
    [
      'a picture',
      Buffer.from('89504e470d0a1a0a0000000d49484452000000100000001008060000001ff3ff61', 'hex'),
      'binary',
    ],
    ['zeros', Buffer.alloc(100), 'binary'],
    ['UTF-32', iconv.encode(TEXT, 'utf32le', { addBOM: true }), 'UTF-32'],
    [
      'UTF-16 cut short',
      iconv.encode(TEXT, 'utf16le', { addBOM: true }).subarray(0, 21),
      'starts as UTF-16LE',
    ],
    [
      'a false byte-order mark',
      Buffer.concat([Buffer.from('\ufeff'), iconv.encode(TEXT, 'win1252')]),
      'starts as UTF-8',
    ],
    ['too many bytes', Buffer.alloc(MAX_FILE_BYTES + 1, ' '), 'limit of 20 MB'],
  ])('refuses %s in one line', (_, bytes, reason) => {
    expect(decode(bytes).problems).toMatchObject([
      { severity: 'error', message: expect.stringContaining(reason) },
    ]);
  });
});
