import { DocumentState, type LangiumDocument } from 'langium';
import { type Hover, type HoverParams, MarkupKind } from 'vscode-languageserver';
import { tokenAt } from '../../language/source-map';
import { type Defense, folded, type Model, type Requirement } from '../../model';
import { type Context, readDocument } from '../context';
import { fitHover } from '../gateway';
import { briefly, type LiveAnalysis } from '../live-analysis';
import { automatonParts } from './automaton';
import { defenseSentence, figureSentences, goalSentences, propertyLines, verdictLines } from './facts';
import { annotationPurpose, isHardware, purposeOf } from './purpose';

/** On the name of a node or the keyword of a gate, what it does and its automaton. Elsewhere, the help on the language. */
export async function hover(
  context: Context,
  live: LiveAnalysis,
  params: HoverParams,
): Promise<Hover | undefined> {
  const { client, dft, shared } = context;
  const { uri } = params.textDocument;
  const read = await readDocument(context, uri);
  const open = shared.workspace.TextDocuments.get(uri);
  if (!read || !open) return undefined;
  const { document, reading } = read;
  const { faulty, source } = reading;
  const draft = folded(reading.draft);
  const offset = document.textDocument.offsetAt(params.position);
  const requirement = requirementAt(document, draft, offset);
  if (requirement) {
    const run = client.settings.liveAnalysis && live.renew(open, 'warnings');
    if (run) await briefly(run);
    const lines = [
      ...verdictLines(requirement, live.analysisOf(open)),
      ...propertyLines(requirement.properties),
    ];
    return { contents: { kind: MarkupKind.Markdown, value: lines.join('  \n') } };
  }
  const found = source.nodeAt(offset) ?? source.keywordAt(offset);
  const described = found
    ? draft.nodes[found.id].kind === 'annotation' && draft.nodes[found.id]
    : defenseAt(document, draft, offset);
  const isNamed = found && !faulty.has(found.id) && source.nodeAt(offset);
  const lines = described
    ? [isNamed && annotationPurpose(draft, found.id), ...propertyLines(described.properties)].filter(Boolean)
    : [];
  if (lines.length > 0) return { contents: { kind: MarkupKind.Markdown, value: lines.join('  \n') } };
  if (!found || faulty.has(found.id) || draft.nodes[found.id].kind === 'annotation')
    return dft.lsp.HoverProvider?.getHoverContent(document, params);

  const { id, range } = found;
  const run =
    (draft.nodes[id].kind === 'gate' || draft.nodes[id].impact) &&
    client.settings.liveAnalysis &&
    live.renew(open, 'hover');
  // The picture is drawn in the meantime.
  const waited = run && briefly(run);
  // An automaton knows no repair, so it would misstate such parts.
  const automaton = isHardware(draft, id) ? [] : automatonParts(draft, id, client, uri);
  await waited;
  const facts = [
    ...goalSentences(draft, id, live.analysisOf(open)),
    ...figureSentences(draft, id, live.analysisOf(open)),
    defenseSentence(draft, id),
  ];
  const lead = [
    purposeOf(draft, id),
    facts.filter(Boolean).join(' '),
    ...propertyLines(draft.nodes[id].properties),
  ]
    .filter(Boolean)
    .join('  \n');
  return { range, contents: { kind: MarkupKind.Markdown, value: [lead, ...automaton].join('\n\n') } };
}

function requirementAt(
  { parseResult }: LangiumDocument,
  { requirements }: Model,
  offset: number,
): Requirement | undefined {
  const token = tokenAt(parseResult.value, offset);
  const isName = token?.step.statement === 'Requirement' && token.step.property === 'name';
  return isName ? requirements?.find(({ name }) => name === token.image) : undefined;
}

function defenseAt(
  { parseResult }: LangiumDocument,
  { defenses }: Model,
  offset: number,
): Defense | undefined {
  const token = tokenAt(parseResult.value, offset);
  const isName = token?.step.statement === 'Defense' && token.step.property === 'name';
  return isName ? defenses.find(({ name }) => name === token.image) : undefined;
}

/** The first hover would wait for its code to be compiled. So one is made and dropped while the first hints are due. */
export function rehearseHover(context: Context): void {
  const { client, shared } = context;
  const listener = shared.workspace.DocumentBuilder.onDocumentPhase(DocumentState.Validated, (document) => {
    listener.dispose();
    const { uri } = document.textDocument;
    const rehearse = async (): Promise<void> => {
      const model = (await readDocument(context, uri))?.reading.model;
      if (!model) return;
      const contents = [purposeOf(model, model.top), ...automatonParts(model, model.top, client, uri)];
      fitHover({ contents }, client.capabilities.textDocument?.hover?.contentFormat);
    };
    // A real hover would report what goes wrong.
    setImmediate(() => void rehearse().catch(() => undefined));
  });
}
