import type { CodeLens, CodeLensParams, Range } from 'vscode-languageserver';
import type { Reading } from '../language';
import { goalsOf, hasRepair, isFaultTree, measuredBy, type Model } from '../model';
import { figureNoun } from '../presentation/words';
import { type Context, readDocument } from './context';
import { SERVER_COMMANDS } from './contract';

/** With no `toplevel`, a model starts at its goals. */
function firstGoalIn({ source, draft }: Reading): Range | undefined {
  const goal = [...source.ownNodes].find((id) => draft.nodes[id].impact);
  return goal === undefined ? undefined : source.statementRange(goal);
}

/** Names what the view will answer first. Another client gets the scenarios, whatever the model. */
function titleFor(model: Model, hasView: boolean): string {
  if (hasView && goalsOf(model).length > 0) return 'Show the risks';
  if (hasView && model.metric) return `Show the ${figureNoun(model.metric, hasRepair(model))}`;
  return hasView && isFaultTree(measuredBy(model)) ? 'Show the probability' : 'Synthesize attack scenarios';
}

export async function codeLenses(
  context: Context,
  { textDocument: { uri } }: CodeLensParams,
): Promise<CodeLens[]> {
  const reading = (await readDocument(context, uri))?.reading;
  const range = reading && (reading.source.topRange ?? firstGoalIn(reading));
  if (!range) return [];
  const title = titleFor(reading.draft, context.client.options.scenarioView);
  return [{ range, command: { title, command: SERVER_COMMANDS.synthesize, arguments: [uri] } }];
}
