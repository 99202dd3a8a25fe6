import { Lexer, type MarkedToken, walkTokens } from 'marked';
import { expect, test } from 'vitest';
import { plainText } from '../../server/src/lsp/gateway/markup';
import { userText } from '../../server/src/lsp/hover/markdown';
import { lsp, open } from './editing/check';
import { connect, VS_CODE } from './session';

const MODEL = `param rate = 800; toplevel T; T or a b owner="Ops";
a cost=rate capec="CAPEC-624"; b; defense guard Req="CSR-22" blocks a;`;

test('a hover has the properties of a gate, a leaf and a defense, and the default of a parameter', async () => {
  const file = (await connect(VS_CODE)).open(MODEL);
  const hover = async (snippet) => (await file.at('hover', snippet)).contents.value;
  expect(await hover('T or')).toContain('`owner`: Ops');
  expect(await hover('a cost')).toContain(
    '`capec`: [CAPEC-624](<https://capec.mitre.org/data/definitions/624.html>)',
  );
  expect(await hover('guard')).toBe('`Req`: CSR-22');
  expect(await hover('rate =')).toContain('and 800 by default');
});

test('the hint of the top names the default that it rests on', async () => {
  const { capabilities, options } = VS_CODE;
  const file = (await connect({ capabilities: { textDocument: capabilities.textDocument }, options })).open(
    MODEL,
  );
  expect(JSON.stringify(await file.hints())).toContain('with rate = 800');
});

test('no markup in a property takes effect', () => {
  const text =
    '**a** _b_ `c` [d](command:e) ![f](g) <i>h</i> &amp; ~~j~~ http://k.example WWW.l.example m@n.example $(o) \\';
  const types = new Set<string>();
  void walkTokens(Lexer.lex(`key: ${userText(text)}`), ({ type }) => void types.add(type));
  expect([...types].sort()).toEqual(['escape', 'paragraph', 'text']);
  expect(plainText(userText(text))).toBe(text);
  const [paragraph] = Lexer.lex(userText('https://a.example/b_(c)?d=1&copy;x'));
  expect((paragraph as MarkedToken & { tokens }).tokens).toMatchObject([
    { type: 'link', href: 'https://a.example/b_(c)?d=1&copy;x' },
  ]);
});

test.each([
  ['c cost=1 <|>;', ['Req', 'capec', 'owner']],
  ['c capec="x" <|>;', ['Req', 'owner']],
  ['defense other <|> blocks b;', ['Req', 'capec', 'owner']],
  ['c or <|>;', []],
])('completion in `%s` offers the keys in use', async (statement, keys) => {
  const { document, params } = await open(`${MODEL}\n${statement}`);
  const { items } = await lsp.CompletionProvider.getCompletion(document, params);
  expect(
    items
      .filter(({ detail }) => detail === 'property')
      .map(({ label }) => label)
      .sort(),
  ).toEqual(keys);
});
