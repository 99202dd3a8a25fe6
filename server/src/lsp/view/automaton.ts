import { automatonOf, automatonSize } from '../../automata';
import {
  isDrawable,
  layOutAutomaton,
  pictureCaption,
  tooLargeSentence,
  withoutUnmeasured,
} from '../../drawing';
import { hasType, measuredBy, type Model } from '../../model';
import { unitSentences } from '../../presentation/numbers';
import type { AutomatonPart } from '../protocol';

export function automatonPart(model: Model, node: string): AutomatonPart {
  const none = (summary: string): AutomatonPart => ({ kind: 'automaton', node, diagram: null, summary });
  const id = model.nodes.findIndex(({ name }) => name === node);
  if (id < 0) return none('The file has no node of this name.');
  if (model.nodes[id].kind === 'annotation' || hasType(model.nodes[id], 'not'))
    return none('This statement is not analysed in scenarios, so it has no automaton.');
  const size = automatonSize(model, id);
  if (!isDrawable(size, 'full')) return none(tooLargeSentence(size));
  const diagram = layOutAutomaton(withoutUnmeasured(automatonOf(model, id), measuredBy(model)), 'full');
  const caption = pictureCaption(diagram);
  const summary = [caption.size, ...caption.notation, ...unitSentences(model)]
    .join(' ')
    .replace(/`(.*?)`/g, '“$1”');
  return { kind: 'automaton', node, diagram, summary };
}
