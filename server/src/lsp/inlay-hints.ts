import {
  Emitter,
  type InlayHint,
  type InlayHintParams,
  type Position,
  type Range,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { remembered } from '../common';
import { mayImport, type Reading } from '../language';
import { type Context, readDocument } from './context';
import { HintWidths, marked, type Slot } from './hint-widths';
import { WORKING } from '../presentation/words';
import { type Analysis, briefly, isOutOfDate, type LiveAnalysis } from './live-analysis';

const ABOUT_OLD = 'Out of date: these figures are of an earlier text.';
const ABOUT_TOP =
  'How many ways there are to reach the top. Any cost or time is the best over all parameter values.';
const ABOUT_GATE = 'The figures of this gate, as if it were the top. Hover its name or keyword for more.';
const ABOUT_GOAL = 'What is left of this goal with the defenses that are deployed. Hover its name for more.';

/** No node has an empty name. */
const TOP = '';

/** What is to be said at one place in the text. Its label may be empty. */
interface Remark extends Omit<Slot, 'offset'> {
  readonly position: Position;
  readonly tooltip: string;
}

/** The results beside `toplevel`, each gate and each requirement. */
export class InlayHints {
  private readonly widths = new Map<string, HintWidths>();
  private readonly changes = new Emitter<void>();
  readonly onDidChange = this.changes.event;

  constructor(
    private readonly context: Context,
    private readonly live: LiveAnalysis,
  ) {
    const documents = context.shared.workspace.TextDocuments;
    documents.onDidChangeContent(({ document }) => this.widths.get(document.uri)?.edited(document.getText()));
    documents.onDidClose(({ document }) => this.widths.delete(document.uri));
    live.onDidChange(() => void this.changes.fire());
  }

  async of({ textDocument: { uri }, range }: InlayHintParams): Promise<InlayHint[]> {
    const { context, live } = this;
    await context.client.settled;
    const { settings, capabilities } = context.client;
    const document = context.shared.workspace.TextDocuments.get(uri);
    if (!document || settings.inlayHints === 'off') return [];
    // A client that cannot be told to ask again has to wait for the last word, and no hint can wait for a pause.
    const asksAgain = capabilities.workspace?.inlayHint?.refreshSupport;
    const widths = asksAgain ? this.widthsOf(document) : undefined;
    // An edit to another file shows in this one's build.
    if (mayImport(document.getText())) await readDocument(context, uri);
    const run = settings.liveAnalysis ? live.renew(document) : undefined;
    if (run) await (asksAgain ? briefly(run) : run.ended);
    const read = await readDocument(context, uri);
    if (!read) return [];

    const remarks = remarksOn(read.reading, live.analysisOf(document), settings.inlayHints === 'all');
    const labels = widths
      ? widths.fitted(remarks.map((remark) => ({ ...remark, offset: document.offsetAt(remark.position) })))
      : remarks.map(marked);
    return remarks.flatMap(({ position, tooltip, isOld }, index) => {
      const label = labels[index];
      if (!label || !holds(range, position)) return [];
      return [{ position, label, tooltip: isOld ? `${ABOUT_OLD} ${tooltip}` : tooltip, paddingLeft: true }];
    });
  }

  private widthsOf(document: TextDocument): HintWidths {
    return remembered(this.widths, document.uri, () => {
      const widths = new HintWidths(document.getText());
      widths.onResizeDue(() => void this.changes.fire());
      return widths;
    });
  }
}

function remarksOn({ source, draft }: Reading, analysis: Analysis, withGates: boolean): Remark[] {
  const { labels, working, failure } = analysis;
  const isOld = isOutOfDate(analysis);
  const remarks: Remark[] = [];
  const top = source.firstEnd('toplevel');
  if (top) {
    // Errors in the file are already marked where they are.
    const isRefused = failure && !failure.errors;
    remarks.push({
      key: TOP,
      position: top,
      label: isRefused ? 'not analysed' : (labels?.top ?? (working ? WORKING : '')),
      isOld: isOld && !isRefused,
      tooltip: failure?.message ?? [ABOUT_TOP, labels?.about].filter(Boolean).join(' '),
    });
  }
  for (const id of source.ownNodes) {
    const { name, kind, impact } = draft.nodes[id];
    if (!impact && (kind === 'leaf' || !withGates)) continue;
    const label = (impact ? labels?.goals.get(name)?.brief : labels?.gates.get(name)) ?? '';
    const tooltip = impact ? ABOUT_GOAL : ABOUT_GATE;
    remarks.push({ key: name, position: source.firstEnd(id)!, label, isOld, tooltip });
  }
  for (const { name, end } of source.ownRequirements) {
    const { hint = '', sentences = [] } = labels?.requirements.get(name) ?? {};
    // A line break is in no name, so the key is that of no node.
    remarks.push({ key: `\n${name}`, position: end, label: hint, isOld, tooltip: sentences.join(' ') });
  }
  return remarks;
}

function holds({ start, end }: Range, { line }: Position): boolean {
  return start.line <= line && line <= end.line;
}
