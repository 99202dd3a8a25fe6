import { automatonOf, automatonSize } from '../../automata';
import {
  automatonTable,
  type Caption,
  drawAutomaton,
  isDrawable,
  layOutAutomaton,
  pictureCaption,
  tableCaption,
  tooLargeSentence,
  withoutUnmeasured,
} from '../../drawing';
import { hasType, isFaultTree, measuredBy, type Model, type NodeId } from '../../model';
import { unitSentences } from '../../presentation/numbers';
import type { Client } from '../client';
import { SHOW_AUTOMATON } from '../contract';
import { prefersMarkdown } from '../gateway';
import { fenced } from './markdown';

/** VS Code shows Markdown of more than 100,000 characters as raw text. */
const LONGEST_PART = 80_000;
const ON_FAULTS =
  'Here `success` means that an event happens, as when a part breaks, and `fail` that it does not.';

/** The automaton of a node and its caption, as paragraphs of Markdown. */
export function automatonParts(
  model: Model,
  id: NodeId,
  { capabilities, options, theme }: Client,
  uri: string,
): string[] {
  if (hasType(model.nodes[id], 'not')) return [];
  // In plain text, a picture or a link would be lost.
  const rendered = prefersMarkdown(capabilities.textDocument?.hover?.contentFormat);
  const size = automatonSize(model, id);
  const linked = rendered && options.scenarioView && isDrawable(size, 'full');
  const link = linked ? `[Show at full size](${commandUri([uri, model.nodes[id].name])})` : '';
  const tooLarge = [`${tooLargeSentence(size)} ${link}`.trim()];
  if (!isDrawable(size, 'compact')) return tooLarge;

  const measured = measuredBy(model);
  const automaton = withoutUnmeasured(automatonOf(model, id), measured);
  const captioned = (figure: string, caption: Caption): string[] => {
    if (figure.length > LONGEST_PART) return tooLarge;
    const notation = [
      ...(isFaultTree(measured) ? [ON_FAULTS] : []),
      ...caption.notation,
      ...unitSentences(model),
    ];
    return [figure, `${caption.size} ${link}`.trim(), notation.join(' ')].filter(Boolean);
  };
  if (!rendered || !options.hoverImages)
    return captioned(fenced(automatonTable(automaton)), tableCaption(automaton));
  const diagram = layOutAutomaton(automaton, 'compact');
  const svg = drawAutomaton(diagram, theme);
  if (!svg) return tooLarge;
  const picture = `![The automaton](data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')})`;
  return captioned(picture, pictureCaption(diagram));
}

/** VS Code decodes the query twice, and a bare parenthesis would end the link. */
function commandUri(args: readonly string[]): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `command:${SHOW_AUTOMATON}?${encodeURIComponent(JSON.stringify(args).replace(/[%()]/g, escape))}`;
}
