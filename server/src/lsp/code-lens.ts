import type { CodeLens, CodeLensParams, Range } from 'vscode-languageserver';
import type { Reading } from '../language';
import { type Context, readDocument } from './context';
import { SERVER_COMMANDS } from './contract';

/** With no `toplevel`, a model starts at its goals. */
function firstGoalIn({ source, draft }: Reading): Range | undefined {
  const goal = [...source.ownNodes].find((id) => draft.nodes[id].impact);
  return goal === undefined ? undefined : source.statementRange(goal);
}

export async function codeLenses(
  context: Context,
  { textDocument: { uri } }: CodeLensParams,
): Promise<CodeLens[]> {
  const reading = (await readDocument(context, uri))?.reading;
  const range = reading && (reading.source.topRange ?? firstGoalIn(reading));
  const title = 'Synthesize attack scenarios';
  return range ? [{ range, command: { title, command: SERVER_COMMANDS.synthesize, arguments: [uri] } }] : [];
}
