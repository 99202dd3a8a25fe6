import { folded, type Limits, type Model, otherFileOf } from '../../model';
import { TOPICS } from '../../outputs/topics';
import { drawnModel, orRefusal, RefusalError } from '../../questions';
import type { PartKind, ViewPart, ViewQuestion, ViewRequest } from '../protocol';
import { automatonPart } from './automaton';
import { outlineOf } from './outline';
import { askedOf, switchesOf } from './question';

/** The parts that the request names. Each has the whole time limit and may be refused alone. A cancel ends them all. */
export function* viewParts(
  model: Model,
  { question, parts }: ViewRequest,
  limits: Limits,
): Generator<ViewPart> {
  for (const kind of parts) {
    const part = orRefusal(() => partOf(kind, model, question, limits));
    if (part instanceof Error) {
      const place = part instanceof RefusalError && {
        line: part.origin.line,
        file: otherFileOf(part.origin),
      };
      yield { kind: 'refusal', part: kind, message: part.message, ...place };
    } else {
      yield part;
      if ('stopped' in part && part.stopped === 'cancelled') return;
    }
  }
}

function partOf(kind: PartKind, model: Model, chosen: ViewQuestion, limits: Limits): ViewPart {
  if (kind !== 'outline' && kind !== 'automaton')
    return { kind, ...TOPICS[kind].answer(model, askedOf(model, chosen, limits, [kind])) };
  const { deploy, block } = switchesOf(model, chosen);
  const drawn = drawnModel(model, { skipZeroRates: chosen.skipZeroRates, block });
  return kind === 'outline' ? outlineOf(drawn, deploy) : automatonPart(folded(drawn), chosen.automaton ?? '');
}
