import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decode } from '../../server/src/host/decode';
import { adtree, or } from '../formats/adtool/xml';
import { aftermath, json } from './support';

const saved = (text, encoding, addBOM = false) => [iconv.encode(text, encoding, { addBOM })];
const UNICODE = ['utf8', 'utf16le', 'utf16be'].flatMap((name) => [
  [name, false],
  [name, true],
]);

describe('a model', () => {
  const TEXT = '// Coût\ntoplevel "Tür €";\n"Tür €" cost=5;\n';
  const stepsOf = async (input) => (await json('synth -', input)).scenarios[0].steps;

  test.each([...UNICODE, ['win1252', false]])('is read in %s, with a mark: %s', async (encoding, mark) => {
    expect(await stepsOf(saved(TEXT, encoding, mark))).toEqual(['Tür €']);
    expect(await stepsOf(saved('toplevel a; a;', encoding, mark))).toEqual(['a']);
  });

  test.each(UNICODE)('with long names in Japanese is read in %s, with a mark: %s', async (encoding, mark) => {
    const name = '金庫を開ける'.repeat(3);
    expect(await stepsOf(saved(`toplevel "${name}";\n"${name}" cost=5;\n`, encoding, mark))).toEqual([name]);
  });

  test.each([
    ['a Ctrl-Z', `${TEXT}\x1a`],
    ['a NUL in a comment', `${TEXT}// \0`],
    [
      'the words of another encoding',
      `// -*- coding: latin-1 -*-\n// <meta charset="windows-1252">\n${TEXT}`,
    ],
    ['its first accent across byte 200,000', ' '.repeat(199_994) + TEXT],
  ])('in UTF-8 is read with %s', async (_, text) => {
    expect(await stepsOf(text)).toEqual(['Tür €']);
  });

  test('in ASCII has no note, even with a Ctrl-Z', async () => {
    expect((await json('check -', `toplevel a; a cost=1;${' '.repeat(200)}\x1a`)).diagnostics).toEqual([]);
  });

  test('in Windows-1252 has a note at the first character that was guessed', async () => {
    expect((await json('check -', saved(TEXT, 'win1252'))).diagnostics).toMatchObject([
      { severity: 'note', line: 1, column: 6, message: expect.stringMatching(/Windows-1252.*û/) },
    ]);
  });

  test('that is only partly UTF-8 is read, with a warning', async () => {
    const input = [Buffer.from(TEXT), ...saved('// café\n', 'win1252')];
    expect((await json('synth -', input)).cheapest).toBe('5');
    expect((await json('check -', input)).diagnostics).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('only partly UTF-8') },
    ]);
  });

  test.each([
    ['control characters in a comment', `// \x01\x02\n${TEXT}`],
    ['the first letters of a program', `MZ cost=1;\n${TEXT}`],
  ])('is read with %s', async (_, text) => {
    for (const encoding of ['utf8', 'win1252'])
      expect(await stepsOf(saved(text, encoding))).toEqual(['Tür €']);
  });

  test.each([
    ['a picture', [Buffer.from('89504e470d0a1a0a0000000d49484452000000100000001008060000001ff3ff61', 'hex')]],
    ['zeros', [Buffer.alloc(100)]],
    ['UTF-32', saved(TEXT, 'utf32le', true)],
    ['UTF-16 cut short', [saved(TEXT, 'utf16le', true)[0].subarray(0, 21)]],
  ])('is refused in one line when it is %s', async (_, input) => {
    expect((await json('check -', input)).diagnostics).toMatchObject([
      { severity: 'error', message: expect.stringContaining('binary') },
    ]);
  });
});

test('no name in UTF-8 is taken for another encoding', () => {
  const name = fc.string({
    unit: fc.oneof(
      fc.constantFrom(...'aéÃ©€ +-~{'),
      fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
    ),
  });
  const property = fc.property(name, (name) => {
    const text = `toplevel "${name}";`;
    expect(decode(Buffer.from(text))).toEqual({ text, encoding: 'utf-8' });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describe('XML', () => {
  const declaring = (encoding, label) => `<?xml version="1.0" encoding="${encoding}"?>${adtree(or(label))}`;

  test.each([
    ...UNICODE.map(([encoding, mark]) => [
      `${encoding}, with a mark: ${mark}`,
      saved(declaring('UTF-16', 'clé €'), encoding, mark),
    ]),
    ['declared Latin-1', saved(declaring('ISO-8859-1', 'clé €'), 'win1252')],
    ['Windows-1252 that claims to be UTF-8', saved(declaring('UTF-8', 'clé €'), 'win1252')],
    ['undeclared Windows-1252', saved(adtree(or('clé €')), 'win1252')],
  ])('is read in %s', async (_, input) => {
    expect((await aftermath('import -', input)).out).toContain('toplevel "clé €";');
  });

  test.each(['UTF-16', 'ISO-8859-2'])('is read when it is ASCII, and declares %s', async (encoding) => {
    for (const label of ['odd', 'even'])
      expect((await aftermath('import -', declaring(encoding, label))).out).toContain(`toplevel "${label}";`);
  });

  test.each([
    ['ISO-8859-2', 'hasło'],
    ['ISO-8859-15', 'clé €'],
    ['windows-1251', 'пароль'],
    ['Shift_JIS', '金庫'],
  ])('is read in the %s that it declares', async (encoding, label) => {
    const { out } = await aftermath('import -', saved(declaring(encoding, label), encoding));
    expect(out).toContain(`toplevel "${label}";`);
  });

  test.each([
    ['an encoding that is not read', saved(declaring('IBM437', 'Tür'), 'cp437')],
    ['another encoding than it declares', saved(declaring('Shift_JIS', 'clé'), 'win1252')],
  ])('is refused, not garbled, in %s', async (_, input) => {
    expect(await aftermath('import -', input)).toEqual({
      code: 1,
      out: '',
      err: expect.stringContaining('as UTF-8'),
    });
  });
});
