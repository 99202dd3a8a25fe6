import { setTimeout as delay } from 'node:timers/promises';
import type { InlayHint, InlayHintParams, Position, Range } from 'vscode-languageserver';
import { type Context, readDocument } from './context';
import { WORKING } from './jobs/words';
import type { LiveAnalysis } from './live-analysis';

/** Most answers come within this, and spare the user a flicker of "out of date". */
const PATIENCE_MILLISECONDS = 300;

const ABOUT_TOP = 'The number of attack scenarios, and the best cost and time over all parameter values.';
const ABOUT_GATE = 'The lowest cost and the shortest time of reaching this gate, maybe by different routes.';
const ABOUT_CHANCE = 'The hint on `toplevel` says what a probability rests on.';

export async function inlayHints(
  context: Context,
  live: LiveAnalysis,
  { textDocument: { uri }, range }: InlayHintParams,
): Promise<InlayHint[]> {
  await context.client.settled;
  const { settings, capabilities } = context.client;
  const document = context.shared.workspace.TextDocuments.get(uri);
  if (!document || settings.inlayHints === 'off') return [];
  const run = settings.liveAnalysis ? live.renew(document) : undefined;
  if (run) {
    // A client that cannot be told to ask again has to wait for the last word.
    const asksAgain = capabilities.workspace?.inlayHint?.refreshSupport;
    await (asksAgain ? Promise.race([run.begun, delay(PATIENCE_MILLISECONDS)]) : run.ended);
  }
  const read = await readDocument(context, uri);
  if (!read) return [];
  const { source, draft } = read.reading;

  const { labels, fresh, working, failure } = live.analysisOf(document);
  // The mark comes first, because editors cut long hints short.
  const mark = fresh && !failure ? '' : 'out of date: ';
  const hints: InlayHint[] = [];
  const add = (position: Position | undefined, label: string | undefined, tooltip: string): void => {
    if (position && label && holds(range, position))
      hints.push({ position, label, tooltip, paddingLeft: true });
  };
  const about = (text: string): string => (labels?.about ? `${text} ${labels.about}` : text);
  const top = labels ? mark + labels.top : working ? WORKING : undefined;
  // Errors in the file are already marked where they are.
  add(
    source.topRange?.end,
    failure && !failure.errors ? 'not analysed' : top,
    failure?.message ?? about(ABOUT_TOP),
  );
  for (const [id, { name, kind }] of draft.nodes.entries()) {
    const label = kind !== 'leaf' && labels?.gates.get(name);
    if (label)
      add(
        source.statementRange(id).end,
        mark + label,
        labels?.about ? `${ABOUT_GATE} ${ABOUT_CHANCE}` : ABOUT_GATE,
      );
  }
  return hints;
}

function holds({ start, end }: Range, { line }: Position): boolean {
  return start.line <= line && line <= end.line;
}
