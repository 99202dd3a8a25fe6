import { DocumentState, URI } from 'langium';
import type { CompletionList, CompletionParams } from 'vscode-languageserver';
import type { SourceDocument } from '../language/files/imports';
import type { Context } from './context';

/**
 * Completes in the text as it was when the client asked. Langium would take the text of the next build, in which
 * what has been typed since stands after the cursor, and would be kept as if it were the next word.
 */
export async function complete(
  { shared: { workspace }, dft }: Context,
  params: CompletionParams,
): Promise<CompletionList | undefined> {
  const uri = URI.parse(params.textDocument.uri);
  const text = workspace.TextDocuments.get(uri)?.getText();
  if (text === undefined) return undefined;
  await workspace.DocumentBuilder.waitUntil(DocumentState.Linked, uri);
  let document = workspace.LangiumDocuments.getDocument(uri);
  if (document?.textDocument.getText() !== text) {
    const { imports } = (document ?? {}) as Partial<SourceDocument>;
    const earlier = workspace.LangiumDocumentFactory.fromString(text, uri);
    document = Object.assign(earlier, { imports, state: DocumentState.ComputedScopes });
  }
  return dft.lsp.CompletionProvider?.getCompletion(document, params);
}
