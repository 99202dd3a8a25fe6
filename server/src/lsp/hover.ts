import { type Hover, type HoverParams, MarkupKind } from 'vscode-languageserver';
import { automatonOf, automatonSize } from '../automata';
import { automatonSummary, automatonTable, drawAutomaton, isDrawable } from '../drawing';
import { hasType, type Model, type NodeId, tiesOf } from '../model';
import type { Client } from './client';
import { type Context, readDocument } from './context';
import { SHOW_AUTOMATON } from './contract';
import { prefersMarkdown } from './gateway';

/** VS Code shows Markdown of more than 100,000 characters as raw text. */
const LONGEST_PART = 80_000;

/** On the name of a node, its automaton. Elsewhere, the help on the language. */
export async function hover(context: Context, params: HoverParams): Promise<Hover | undefined> {
  const { client } = context;
  const { uri } = params.textDocument;
  const read = await readDocument(context, uri);
  if (!read) return undefined;
  const { document, reading } = read;
  const found = reading.source.nodeAt(document.textDocument.offsetAt(params.position));
  if (!found) return context.dft.lsp.HoverProvider?.getHoverContent(document, params);

  const { draft, faulty } = reading;
  const { id, range } = found;
  if (faulty.has(id) || draft.nodes[id].kind === 'annotation') return undefined;
  const value = markdownOf(draft, id, client, uri).join('\n\n');
  return { range, contents: { kind: MarkupKind.Markdown, value } };
}

/** Users' names go only into the picture, a code fence and the link's encoded arguments. */
function markdownOf(
  model: Model,
  id: NodeId,
  { capabilities, options, theme }: Client,
  uri: string,
): string[] {
  // In plain text, a picture or a link would be lost.
  const rendered = prefersMarkdown(capabilities.textDocument?.hover?.contentFormat);
  const size = automatonSize(model, id);
  const summary = automatonSummary(size) + remarkOn(model, id);
  const linked = rendered && options.scenarioView && isDrawable(size, 'full');
  const link = linked ? ` [Show at full size](${commandUri([uri, model.nodes[id].name])})` : '';
  if (!rendered || !options.hoverImages) {
    const table = tableOf(model, id);
    return table ? [summary + link, fenced(table)] : [`${summary} It is too large to list.${link}`];
  }
  const svg =
    isDrawable(size, 'compact') && drawAutomaton(automatonOf(model, id), { form: 'compact', theme });
  const data = svg && Buffer.from(svg).toString('base64');
  if (!data || data.length > LONGEST_PART) return [`${summary} It is too large to draw here.${link}`];
  return [summary + link, `![The automaton](data:image/svg+xml;base64,${data})`];
}

/** What the automaton of a node does not tell by itself. */
function remarkOn(model: Model, id: NodeId): string {
  const node = model.nodes[id];
  if (node.kind === 'constraint' && node.type === 'seq') return ' It holds the last input until its turn.';
  if (node.kind === 'constraint') return ' Once it is taken, no other input can succeed.';
  if (hasType(node, 'claim')) return ' It passes over a spare that is taken.';
  return tiesOf(model).awaited.has(id) ? ' A SEQ holds it until its turn.' : '';
}

function tableOf(model: Model, id: NodeId): string | undefined {
  if (!isDrawable(automatonSize(model, id), 'compact')) return undefined;
  const table = automatonTable(automatonOf(model, id));
  return table.length > LONGEST_PART ? undefined : table;
}

function fenced(text: string): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}text\n${text}\n${fence}`;
}

/** VS Code decodes the query twice, and a bare parenthesis would end the link. */
function commandUri(args: readonly string[]): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `command:${SHOW_AUTOMATON}?${encodeURIComponent(JSON.stringify(args).replace(/[%()]/g, escape))}`;
}
