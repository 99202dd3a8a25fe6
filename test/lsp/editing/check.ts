import { EmptyFileSystem, URI } from 'langium';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createDftServices } from '../../../server/src/lsp/editing/module';

const { shared, dft } = createDftServices(EmptyFileSystem);
const uri = 'file:///model.dft';

export const { lsp } = dft;

/** A document in memory, and the parameters of a request at its `<|>`. */
export async function open(marked) {
  const text = marked.replace('<|>', '');
  const document = shared.workspace.LangiumDocumentFactory.fromString(text, URI.parse(uri));
  await shared.workspace.DocumentBuilder.build([document]);
  const position = document.textDocument.positionAt(Math.max(marked.indexOf('<|>'), 0));
  return { document, params: { textDocument: { uri }, position } };
}

export function applied(document, edits) {
  return TextDocument.applyEdits(document.textDocument, edits.changes?.[uri] ?? edits);
}

/** The text with «» round each of the ranges. */
export function marking(document, ranges) {
  return applied(
    document,
    ranges.map((range) => ({ range, newText: `«${document.textDocument.getText(range)}»` })),
  );
}
