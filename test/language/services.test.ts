import { readFileSync } from 'node:fs';
import { createLangiumParser, CstNodeBuilder, CstUtils, URI } from 'langium';
import { createServicesForGrammar } from 'langium/grammar';
import { beforeAll, describe, expect, it } from 'vitest';
import { readingOf } from '../../server/src/language';
import { coreServices, DftModule } from '../../server/src/language/module';
import { readUpTo } from '../../server/src/language/syntax/prefix';
import { Token } from '../../server/src/language/syntax/token';
import { applyFix } from './check';

describe("Langium's private tree builder", () => {
  const TEXT = 'toplevel T; T or a b cost=2; a time=1+1; b;';
  const shapeOf = (node) => [
    node.offset,
    node.end,
    node.astNode.$type,
    node.grammarSource?.$type,
    node.content && [...node.content].map(shapeOf),
  ];

  it('is still where we replace it, and has the methods that we know', () => {
    expect(createLangiumParser(coreServices()).nodeBuilder).toBeInstanceOf(CstNodeBuilder);
    expect(Object.getOwnPropertyNames(CstNodeBuilder.prototype).join(' ')).toBe(
      'constructor current buildRootNode buildCompositeNode buildLeafNode removeNode addHiddenNodes construct',
    );
  });

  it('is replaced by one that builds the same tree from the tokens themselves', () => {
    const ours = coreServices().parser.LangiumParser.parse(TEXT).value.$cstNode;
    expect(shapeOf(ours)).toEqual(shapeOf(createLangiumParser(coreServices()).parse(TEXT).value.$cstNode));
    expect(CstUtils.flattenCst(ours).every((leaf) => leaf instanceof Token)).toBe(true);
  });
});

describe('a statement that is added to the grammar alone', () => {
  let services;

  beforeAll(async () => {
    const grammar = readFileSync('server/src/language/dft.langium', 'utf8')
      .replace('defenses+=Defense', 'defenses+=Defense | reviews+=Review')
      .concat("Review: 'review' hours=Expression ('of' nodes+=[Node:NAME]+)? ';';");
    services = await createServicesForGrammar({
      grammar,
      module: DftModule,
      parserConfig: { maxLookahead: 1 },
    });
  });

  async function read(statement) {
    const text = `toplevel a;\n${statement}\na;`;
    const document = services.shared.workspace.LangiumDocumentFactory.fromString(text, URI.file('x.txt'));
    await services.shared.workspace.DocumentBuilder.build([document]);
    return { text, file: document.parseResult.value, ...readingOf(document, services) };
  }

  it('is read and linked', async () => {
    const { file, problems } = await read('REVIEW 24*365 of a;');
    expect([problems, file.reviews[0].hours.$cstNode.text, file.reviews[0].nodes[0].ref.name]).toEqual([
      [],
      '24*365',
      'a',
    ]);
  });

  it.each(['review;', 'review cost=1;', 'review or a;', 'review 1of1 a;', 'review or -1; -1;'])(
    'leaves `%s` a node',
    async (statement) => {
      expect((await read(statement)).model.nodes[0].name).toBe('review');
    },
  );

  it.each([
    ['review 8760', 'review 8760;'],
    ['reviw 8760;', 'review 8760;'],
    ['review = 8760;', 'review  8760;'],
    ['review 8,760;', 'review 8760;'],
    ['review 8760 euros;', 'review 8760;'],
    ['review 1 "a";', 'review 1 of "a";'],
    ['review 1 of A;', 'review 1 of a;'],
  ])('gets one error and a fix for `%s`', async (wrong, right) => {
    const { text, problems } = await read(wrong);
    expect(problems.map(({ fixes }) => applyFix(text, fixes[0]))).toEqual([text.replace(wrong, right)]);
  });

  it('is expected by completion', async () => {
    const { text, file } = await read('review 1 ;');
    const expected = (before) =>
      readUpTo(services.parser.Lexer, file, text.indexOf(before)).cursor.state.next.map(({ kind }) => kind);
    expect(expected('review')).toContain('review');
    expect(expected(';\na')).toContain('of');
  });
});
