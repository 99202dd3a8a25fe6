import { describe, expect, it } from 'vitest';
import { lsp, marking, open } from './check';

const unmarked = (text) => text.replace(/[«»]/g, '');

describe('go to definition', () => {
  it.each([
    ['a quoted node from its unquoted use', 'toplevel T; T or <|>a; «"a"»;'],
    ['the top, from the end of its name', 'toplevel T<|>; «T» or a; a;'],
    ['a blocked node', 'toplevel a; «a»; defense a blocks <|>a;'],
    ['a parameter, not the node of its name', 'param «a»; toplevel a; a cost=2*<|>a;'],
    ['a weight, in any letter case', 'weight «Harm»; toplevel a; a <|>harm=1;'],
    ['a node after a typo', 'toplevel T;\nT or "b <|>"a"\n«"a"» cost=1,5;\nb;'],
    ['nothing from an undefined name', 'toplevel <|>T;'],
    ['nothing from a comment', 'toplevel a; /* <|>a */ a;'],
  ])('finds %s', async (_, text) => {
    const { document, params } = await open(unmarked(text));
    const links = await lsp.DefinitionProvider.getDefinition(document, params);
    expect(
      marking(
        document,
        (links ?? []).map((link) => link.targetSelectionRange),
      ),
    ).toBe(text.replace('<|>', ''));
  });
});

describe('references', () => {
  it.each([
    ['a node', true, 'toplevel T; T or «<|>a» G; G or «"a"»; «a» aph="a"; defense a blocks «a»;'],
    ['a node, without its definition', false, 'toplevel T; T or «a»; <|>a;'],
    ['a parameter', true, 'param «<|>p»; toplevel p; p time=(«p»+1)/2 lambda=«p»;'],
    ['a weight', true, 'weight «price»; toplevel a; a «<|>PRICE»=1; defense d price=1 blocks a;'],
  ])('lists those of %s', async (_, includeDeclaration, text) => {
    const { document, params } = await open(unmarked(text));
    const found = await lsp.ReferencesProvider.findReferences(document, {
      ...params,
      context: { includeDeclaration },
    });
    expect(
      marking(
        document,
        found.map(({ range }) => range),
      ),
    ).toBe(text.replace('<|>', ''));
  });

  it('highlights a definition as a write, and a use as a read', async () => {
    const { document, params } = await open('toplevel <|>a; a;');
    expect(
      (await lsp.DocumentHighlightProvider.getDocumentHighlight(document, params)).map(({ kind }) => kind),
    ).toEqual([3, 2]);
  });
});

describe('the outline', () => {
  it('lists the statements in order, each with what it is', async () => {
    const { document, params } = await open(
      'param t;\ntoplevel T;\nT 1of2 a " "\na time=t\n cost=1;\n" ";\nweight w; defense D price=2 blocks a;',
    );
    const symbols = await lsp.DocumentSymbolProvider.getSymbols(document, params);
    expect(symbols.map(({ name, detail }) => `${name}: ${detail}`)).toEqual([
      't: param',
      'toplevel: T',
      'T: 1of2',
      'a: time=t cost=1',
      '" ": ',
      'w: weight',
      'D: defense price=2',
    ]);
  });
});

describe('folding', () => {
  it('folds runs of comments and long statements', async () => {
    const { document, params } = await open('// a\n// b\ntoplevel T; // c\nT or\n  a; // d\n/* e\n*/\na;');
    const ranges = await lsp.FoldingRangeProvider.getFoldingRanges(document, params);
    expect(ranges.map(({ startLine, endLine }) => `${startLine}-${endLine}`).sort()).toEqual([
      '0-1',
      '3-4',
      '5-6',
    ]);
  });
});
