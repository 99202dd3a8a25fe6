import { describe, expect, it } from 'vitest';
import { ResponseError } from 'vscode-languageserver';
import { readModel } from '../../../server/src/language';
import { blockedBy } from '../../../server/src/model';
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
    ['takes a name that only another kind uses', '<|>a cost=b;', 'b', 'b cost=b;'],
    [
      'follows a weight into a defense',
      'weight w; a; defense d hardens a <|>w+=1 w*=2;',
      'v',
      'weight v; a; defense d hardens a v+=1 v*=2;',
    ],
    [
      'follows a node into a clause',
      '<|>a; b; defense d blocks b hardens a time+=1;',
      'c',
      'c; b; defense d blocks b hardens c time+=1;',
    ],
    ['changes the case of a weight', 'weight <|>w; a w=1;', 'W', 'weight W; a W=1;'],
    ['renames only the copy of a weight', 'weight w; weight <|>w; a w=1;', 'v', 'weight w; weight v; a w=1;'],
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
    ['toplevel T; <|>a;\nT or a b;', 'b', '"b" is used on line 2 already'],
    ['toplevel T; T or <|>a b;', 'b', 'is used on line 1'],
    ['toplevel T; T or <|>a b; b;', 'b', 'There is a node'],
    ['toplevel a; <|>a; defense D blocks b;', 'b', 'is used on line 1'],
    ['param <|>p; a cost=p+q;', 'q', 'is used on line 1'],
    ['param p; a cost=p+<|>q;', 'p', 'There is a parameter'],
    ['a cost=<|>q;', 'Inf', 'has a meaning already'],
    ['weight <|>w; a w=1; b Noise=2;', 'noise', 'is used on line 1'],
    ['toplevel a; <|>a; T or ? b;', 'b', '"b" also stands in a statement with a syntax error'],
    ['weight <|>w; a ? W=1;', 'noise', 'syntax error'],
  ])('in `%s`, refuses the name %j', async (text, newName, reason) => {
    await expect(renamed(text, newName)).rejects.toThrow(reason);
  });

  it.each(['a', 'T', 'p', 'w', 'D'])(
    'of %s to a word of the language is refused, or keeps the model',
    async (old) => {
      const text =
        'param p in [1, 2]; weight w; toplevel T; T or a b; a time=p w=3; b cost=2; defense D price=1 blocks a;';
      const figures = (each) => {
        const { model } = readModel(each);
        const nodes = model?.nodes.map(({ kind, inputs, weights }) => [
          kind,
          inputs,
          [...weights.values()].join(),
        ]);
        return [model?.top, nodes, model?.parameters.map(({ role }) => role), model?.defenses.map(blockedBy)];
      };
      const words =
        'toplevel Param weight defense mission blocks price in inf INF and 2of3 observations cnst true';
      for (const name of `${words} time lambda total_w total_time e 1 1e3 - . a=1 //x /*`.split(' ')) {
        const marked = text.replace(new RegExp(`\\b${old}\\b`), `<|>${old}`);
        const after = await renamed(marked, name).catch((error) =>
          error instanceof ResponseError ? text : '',
        );
        expect(figures(after), after).toEqual(figures(text));
      }
    },
  );

  it.each([
    ['toplevel <|>a; a;', '"x y"', { kind: 'node', from: 'a', to: 'x y' }],
    ['weight Harm; a <|>harm=1;', 'loss', { kind: 'weight', from: 'Harm', to: 'loss' }],
    ['param <|>a; a;', 'p', { kind: 'parameter', from: 'a', to: 'p' }],
    ['defense <|>a blocks a; a;', 'D', { kind: 'defense', from: 'a', to: 'D' }],
    ['toplevel <|>a;', 'b', undefined],
    ['toplevel a; a; <|>a;', 'copy', undefined],
  ])('in `%s` to %s, tells the view of %j', async (text, newName, expected) => {
    const { document, params } = await open(text);
    expect(
      (await lsp.RenameProvider.rename(document, { ...params, newName })).renamings[params.textDocument.uri],
    ).toEqual(expected);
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
