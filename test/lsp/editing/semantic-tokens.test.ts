import { expect, it } from 'vitest';
import { lsp, open } from './check';

const provider = lsp.SemanticTokenProvider;

/** Each token as `text:type`, with a `!` where it is defined. */
function decoded(text, { data }) {
  const tokens = [];
  let [line, character] = [0, 0];
  for (let index = 0; index < data.length; index += 5) {
    const [down, right, length, type, modifiers] = data.slice(index, index + 5);
    [line, character] = [line + down, down > 0 ? right : character + right];
    const word = text.split('\n')[line].slice(character, character + length);
    tokens.push(`${word}:${provider.semanticTokensOptions.legend.tokenTypes[type]}${modifiers ? '!' : ''}`);
  }
  return tokens.join(' ');
}

const TEXT = 'param t;\ntoplevel T\nT or "or" lost;\nor time=2*t;\ndefense D blocks T;';

it('tells gates, leaves and parameters apart, also after a typo', async () => {
  const { document, params } = await open(TEXT);
  expect(decoded(TEXT, await provider.semanticHighlight(document, params))).toBe(
    'param:keyword t:parameter! toplevel:keyword T:class T:class! or:keyword "or":enumMember ' +
      'or:enumMember! time:property 2:number t:parameter defense:keyword D:function! blocks:keyword T:class',
  );
});

it('colours a range only', async () => {
  const { document, params } = await open(TEXT);
  const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } };
  expect(decoded(TEXT, await provider.semanticHighlightRange(document, { ...params, range }))).toBe(
    'toplevel:keyword T:class',
  );
});
