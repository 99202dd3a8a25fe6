import { describe, expect, it } from 'vitest';
import { applied, lsp, open } from './check';

const options = { tabSize: 2, insertSpaces: true };

async function formatted(text) {
  const { document, params } = await open(text);
  return applied(document, await lsp.Formatter.formatDocument(document, { ...params, options }));
}

describe('the formatter', () => {
  it('leaves a list that is past the limit as it is', async () => {
    const text = `toplevel T; T or ${'a '.repeat(200_010)}; a;`;
    expect((await formatted(text)) === text).toBe(true);
  });

  it.each([
    [
      'puts each statement on a line',
      '  toplevel  T ;T\tor a"b";;a;b ;',
      'toplevel T;\nT or a "b";\na;\nb;\n',
    ],
    ['closes up values', 'a time = ( t + 1 ) / 2   cost = - 1;', 'a time=(t+1)/2 cost=-1;\n'],
    ['makes no number of what is none', 'a  res = 1e - 3 ;', 'a res=1e -3;\n'],
    ['spaces a direction', 'weight  alerts   low ;', 'weight alerts low;\n'],
    [
      'closes up a change',
      'defense d  deployed hardens a  cost += 1  prob *= 0.5 ;',
      'defense d deployed hardens a cost+=1 prob*=0.5;\n',
    ],
    ['spaces a default', 'param p=-1 in[-2,3];', 'param p = -1 in [-2, 3];\n'],
    [
      'closes up the bounds of an attacker',
      'attacker a cost <= 1  time < 2;',
      'attacker a cost<=1 time<2;\n',
    ],
    ['spaces a requirement', 'require r a cost>=1 note = "x";', 'require r a cost >= 1 note="x";\n'],
    ['spaces a copy', 'a  use"b.dft"  c = 1;include"d";', 'a use "b.dft" c=1;\ninclude "d";\n'],
    ['spaces a range', 'param p in[ -1,inf ] ;', 'param p in [-1, inf];\n'],
    ['keeps one blank line', '\n\na;\n\n\n\nb;\n\n', 'a;\n\nb;\n'],
    ['indents the lines of a long list', 'T or\na\n\n      b\n;', 'T or\n  a\n  b;\n'],
    [
      'keeps comments where they are',
      '// head\n\na;   // why\n  /* x\n   y */\nT or/*1*/a // first\n;',
      '// head\n\na;   // why\n/* x\n   y */\nT or /*1*/ a // first\n  ;\n',
    ],
    ['keeps the line ends of the file', 'a;b;\r\nc;', 'a;\r\nb;\r\nc;\r\n'],
    ['leaves a file with a syntax error alone', 'a  cost=?;  b;', 'a  cost=?;  b;'],
    ['leaves an empty file empty', '', ''],
  ])('%s, and then changes nothing more', async (_, text, expected) => {
    expect(await formatted(text)).toBe(expected);
    expect(await formatted(expected)).toBe(expected);
  });

  it('formats a selection only', async () => {
    const { document, params } = await open('a  cost=1;\nb  cost=1;\nc  cost=1;');
    const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } };
    const edits = await lsp.Formatter.formatDocumentRange(document, { ...params, options, range });
    expect(applied(document, edits)).toBe('a  cost=1;\nb cost=1;\nc  cost=1;');
  });
});
