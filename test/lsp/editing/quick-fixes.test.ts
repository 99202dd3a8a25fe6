import { describe, expect, it } from 'vitest';
import { applied, lsp, open } from './check';

/** The text after each fix on offer, by its title. */
async function fixesAt(text) {
  const { document, params } = await open(text);
  const range = { start: params.position, end: params.position };
  const actions = await lsp.CodeActionProvider.getCodeActions(document, {
    ...params,
    range,
    context: { diagnostics: [] },
  });
  return new Map(actions.map(({ title, edit }) => [title, applied(document, edit)]));
}

describe('quick fixes', () => {
  it.each([
    [
      'Create the leaf "a b"',
      'toplevel T;\r\nT or <|>"a b"; // c\r\n',
      'toplevel T;\r\nT or "a b"; // c\r\n"a b";\r\n',
    ],
    ['Use "door"', 'toplevel T; T or <|>dorr; door;', 'toplevel T; T or door; door;'],
    ['Declare the parameter `p`', '// c\ntoplevel a; a cost=<|>p;', '// c\nparam p;\ntoplevel a; a cost=p;'],
    ['Use `price`', 'param price;\ntoplevel a; a cost=<|>prize;', 'param price;\ntoplevel a; a cost=price;'],
    [
      'Declare the weight `harm`',
      'param p;\ntoplevel a; a <|>harm=p;',
      'param p;\nweight harm;\ntoplevel a; a harm=p;',
    ],
    ['Use `cost`', 'toplevel a; a <|>cots=1;', 'toplevel a; a cost=1;'],
    ['Make "T" the top', 'a;\n<|>T or a;', 'toplevel "T";\na;\nT or a;'],
    [
      'Create all 2 missing leaves',
      'toplevel T;\nT or U <|>a;\nU and a "b c";\n',
      'toplevel T;\nT or U a;\nU and a "b c";\na;\n"b c";\n',
    ],
    ['Remove `time=3`', 'toplevel T; T or a <|>time=3; a;', 'toplevel T; T or a ; a;'],
    ['Use `2of2`', 'toplevel T; T <|>2of3 a b; a; b;', 'toplevel T; T 2of2 a b; a; b;'],
    ['Add `;`', 'toplevel a<|> // c\na;', 'toplevel a; // c\na;'],
    ['Remove the `;`', 'toplevel T; T or a<|>; b;\na;\nb;', 'toplevel T; T or a b;\na;\nb;'],
    ['Remove the doubled quote', 'toplevel <|>"a"";\na;', 'toplevel "a";\na;'],
    ['Add the closing quote', 'toplevel <|>"a;\na;', 'toplevel "a";\na;'],
    ['Add the opening quote', 'toplevel <|>a";\na;', 'toplevel "a";\na;'],
    ['Use straight quotes', 'toplevel <|>“a”;\n“a”;', 'toplevel "a";\n“a”;'],
    ['Use straight quotes in all 2 places', 'toplevel <|>“a”;\n“a”;', 'toplevel "a";\n"a";'],
    [
      'Leave `cov` out of the analysis, as a comment in all 2 places',
      'toplevel T; T or a b; a <|>cov=0.9; b cov=.5;',
      'toplevel T; T or a b; a /* cov=0.9 */; b /* cov=.5 */;',
    ],
    ['Write `0.5`', 'toplevel a; a time=<|>0,5;', 'toplevel a; a time=0.5;'],
    [
      'Turn `40` into the parameter `cost_get_in`',
      'toplevel "get in";\n"get in" cost=4<|>0;',
      'param cost_get_in; // was 40\ntoplevel "get in";\n"get in" cost=cost_get_in;',
    ],
    [
      'Turn `-1/2` into the parameter `cost_a_2`',
      'param cost_a; toplevel a; a cost=-<|>1/2 damage=cost_a;',
      'param cost_a;\nparam cost_a_2 in [-inf, inf]; // was -1/2\n toplevel a; a cost=cost_a_2 damage=cost_a;',
    ],
  ])('%s', async (title, text, expected) => {
    expect((await fixesAt(text)).get(title)).toBe(expected);
  });

  it('name the diagnostic that they mend, with its code', async () => {
    const { document, params } = await open('toplevel <|>a;');
    const range = { start: params.position, end: params.position };
    const [{ diagnostics }] = lsp.CodeActionProvider.getCodeActions(document, {
      ...params,
      range,
      context: { diagnostics: [] },
    });
    expect(diagnostics).toMatchObject([{ code: 'undefined-node', source: 'aftermath' }]);
  });

  it.each([
    'toplevel <|>a; a;',
    'toplevel a; a lambda=<|>1;',
    'param t; toplevel a; a time=<|>2*t;',
    'toplevel a; a maxtime=<|>inf;',
    'toplevel a; a cost=<|>inf;',
    'toplevel a; a time=<|>inf;',
    'toplevel a; a; defense d price=<|>1 blocks a;',
  ])('has none for `%s`', async (text) => {
    expect([...(await fixesAt(text)).keys()]).toEqual([]);
  });
});
