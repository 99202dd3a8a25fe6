import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readModel } from '../../../server/src/language';
import { coreServices } from '../../../server/src/language/module';
import { mutatedText, scrambledText } from '../../language/mutations';
import { applied, lsp, open } from './check';

const options = { tabSize: 4, insertSpaces: true };

/** What a text says, whatever its layout. */
function contentOf(text) {
  const { tokens, comments } = coreServices().parser.Lexer.tokenize(text).report;
  return [
    tokens.map(({ kind, image }) => `${kind} ${image}`),
    comments.map(({ offset, end }) => text.slice(offset, end).trimEnd()),
  ];
}

async function askAt(document, params) {
  const { position } = params;
  const completions = await lsp.CompletionProvider.getCompletion(document, params);
  for (const { textEdit } of completions?.items.slice(0, 1) ?? []) {
    expect([textEdit.range.start.line, textEdit.range.end.line]).toEqual([position.line, position.line]);
  }
  await lsp.HoverProvider.getHoverContent(document, params);
  await lsp.DefinitionProvider.getDefinition(document, params);
  await lsp.DocumentHighlightProvider.getDocumentHighlight(document, params);
  await lsp.ReferencesProvider.findReferences(document, { ...params, context: { includeDeclaration: true } });
  if (!(await lsp.RenameProvider.prepareRename(document, params))) return;
  if (!readModel(document.textDocument.getText()).model) return;
  const edit = await lsp.RenameProvider.rename(document, { ...params, newName: 'fresh' });
  expect(readModel(applied(document, edit)).model).toBeDefined();
}

async function askEverything(text, offsets) {
  const { document, params } = await open(text);
  const { textDocument } = document;
  for (const offset of offsets) {
    await askAt(document, { ...params, position: textDocument.positionAt(offset % (text.length + 1)) });
  }
  const range = { start: textDocument.positionAt(0), end: textDocument.positionAt(text.length) };
  const actions = await lsp.CodeActionProvider.getCodeActions(document, {
    ...params,
    range,
    context: { diagnostics: [] },
  });
  for (const { edit } of actions) expect(applied(document, edit)).not.toBe(text);
  const symbols = await lsp.DocumentSymbolProvider.getSymbols(document, params);
  expect(symbols.filter(({ name }) => name.trim() === '')).toEqual([]);
  const { data } = await lsp.SemanticTokenProvider.semanticHighlight(document, params);
  expect(data.filter((value) => !(value >= 0))).toEqual([]);
  await lsp.FoldingRangeProvider.getFoldingRanges(document, params);

  const formatted = applied(document, await lsp.Formatter.formatDocument(document, { ...params, options }));
  expect(contentOf(formatted)).toEqual(contentOf(text));
  expect(
    await lsp.Formatter.formatDocument((await open(formatted)).document, { ...params, options }),
  ).toEqual([]);
}

it('answers every request on mutated models, and formats them without changing what they say', async () => {
  const offsets = fc.array(fc.noBias(fc.nat(5000)), { minLength: 4, maxLength: 4 });
  await fc.assert(fc.asyncProperty(fc.oneof(mutatedText, scrambledText), offsets, askEverything), {
    seed: 5,
    numRuns: 600,
  });
});
