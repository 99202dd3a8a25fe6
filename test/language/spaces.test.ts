import { describe, expect, it } from 'vitest';
import { readModel } from '../../server/src/language';
import { nodesOf } from './check';

const TEXT = '// Coût\ntoplevel "Tür €";\n"Tür €" or a;\na cost = 5;\n';

describe('spaces and control characters', () => {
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
    expect(readModel(text).model.nodes.map(({ origin }) => origin.line)).toEqual([3, 4]);
  });

  it.each([
    ['a NUL', 'a\0 cost', 'NUL character'],
    ['colour codes', 'a \x1b[31mcost\x1b[0m', 'colour code'],
  ])('names %s as the cause of its errors', (_, damaged, reason) => {
    expect(readModel(TEXT.replace('a cost', damaged)).problems).toMatchObject([
      { line: 4, message: expect.stringContaining(reason) },
    ]);
  });
});
