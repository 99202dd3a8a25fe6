import type { CodeLens, CodeLensParams } from 'vscode-languageserver';
import { type Context, readDocument } from './context';
import { SERVER_COMMANDS } from './contract';

export async function codeLenses(
  context: Context,
  { textDocument: { uri } }: CodeLensParams,
): Promise<CodeLens[]> {
  const range = (await readDocument(context, uri))?.reading.source.topRange;
  const title = 'Synthesize attack scenarios';
  return range ? [{ range, command: { title, command: SERVER_COMMANDS.synthesize, arguments: [uri] } }] : [];
}
