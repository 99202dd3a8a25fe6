import { describe, expect, it } from 'vitest';
import { applied, lsp, open } from './check';

async function renamed(text, newName) {
  const { document, params } = await open(text);
  return applied(document, await lsp.RenameProvider.rename(document, { ...params, newName }));
}

describe('rename', () => {
  it.each([
    [
      'keeps the quoting of each place',
      'toplevel "a"; <|>a; defense a blocks a;',
      'b',
      'toplevel "b"; b; defense a blocks b;',
    ],
    ['quotes a name with a space', 'toplevel a; <|>a;', 'get in', 'toplevel "get in"; "get in";'],
    ['renames a name that is not defined', 'T or <|>a; U or "a";', 'b', 'T or b; U or "b";'],
    ['quotes a keyword', 'toplevel a; <|>a;', 'or', 'toplevel "or"; "or";'],
    ['escapes quotes', 'toplevel a; <|>a;', 'say "hi"', String.raw`toplevel "say \"hi\""; "say \"hi\"";`],
    ['takes a name typed with its quotes', 'toplevel a; <|>a;', '"x y"', 'toplevel "x y"; "x y";'],
    [
      'renames a parameter alone',
      'param a; toplevel a; a cost=<|>a+a;',
      'p',
      'param p; toplevel a; a cost=p+p;',
    ],
    [
      'renames a weight and its attributes',
      'weight <|>w; toplevel a; a W=1;',
      'harm',
      'weight harm; toplevel a; a harm=1;',
    ],
    [
      'renames a defense alone',
      'toplevel a; a; defense <|>a blocks a;',
      'D 1',
      'toplevel a; a; defense "D 1" blocks a;',
    ],
  ])('%s', async (_, text, newName, expected) => {
    expect(await renamed(text, newName)).toBe(expected);
  });

  it.each([
    ['toplevel T; T or a; <|>a;', 'T', 'There is a node "T" already.'],
    ['toplevel a; <|>a;', '', 'cannot be empty'],
    ['toplevel a; <|>a;', 'x\ny', 'cannot span lines'],
    ['param <|>p;', 'a b', 'holds letters, digits'],
    ['param <|>p;', 'total_cost', 'has a meaning already'],
    ['weight <|>w;', 'Cost', 'has a meaning already'],
    ['toplevel T; T or ? a; <|>a;', 'b', 'syntax error'],
  ])('in `%s`, refuses the name %j', async (text, newName, reason) => {
    await expect(renamed(text, newName)).rejects.toThrow(reason);
  });

  it.each([
    ['toplevel "a<|> b";', 'a b'],
    ['toplevel <|>"a b";', 'a b'],
    ['toplevel a<|>;', 'a'],
    ['<|>toplevel a;', undefined],
    ['a <|>cost=1;', undefined],
  ])('in `%s`, offers to change %j', async (text, expected) => {
    const { document, params } = await open(text);
    expect((await lsp.RenameProvider.prepareRename(document, params))?.placeholder).toBe(expected);
  });
});
