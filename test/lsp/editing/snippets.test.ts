import { expect, test } from 'vitest';
import { CompletionItemKind } from 'vscode-languageserver';
import { SNIPPETS } from '../../../server/src/lsp/editing/snippets';
import { problemsOf } from '../../language/check';
import { lsp, open } from './check';

const filled = ({ text }) => text.replace(/\$\{\d+[:|]([^,|}]*)[^}]*\}/g, '$1');

async function offered(text) {
  const { document, params } = await open(text);
  const { items } = await lsp.CompletionProvider.getCompletion(document, params);
  return items.toSorted((a, b) => a.sortText.localeCompare(b.sortText));
}

test.each(SNIPPETS)('the snippet $label lacks nothing but the rest of a model', (snippet) => {
  expect(
    problemsOf(filled(snippet), 'error').filter(
      (text) => !/not defined|no `toplevel`|`require` is not|common\.dft|template\.dft/.test(text),
    ),
  ).toEqual([]);
});

test('one snippet is a whole model to start from', () => {
  expect(problemsOf(filled(SNIPPETS.find(({ label }) => label === 'model')))).toEqual([]);
});

test.each([
  ['<|>', true],
  ['a cost=1;\nle<|>', true],
  ['de<|>\na;', true],
  ['"le<|>"', false],
  ['T or "le<|>', false],
  ['T or le<|>', false],
  ['a le<|>', false],
  ['a note="le<|>";', false],
  ['// le<|>', false],
])('in %j, that snippets are offered is %s', async (text, expected) => {
  const snippets = (await offered(text)).filter(({ kind }) => kind === CompletionItemKind.Snippet);
  expect(snippets).toHaveLength(expected ? SNIPPETS.length : 0);
});

test.each([
  ['c', 'cost'],
  ['m', 'mintime'],
  ['s', 'sand'],
  ['o', 'or'],
])('after a name, %s preselects %s', async (typed, expected) => {
  const items = await offered(`a ${typed}<|>`);
  expect(items.find(({ label }) => label.startsWith(typed)).label).toBe(expected);
});
