import { orRefusal, RefusalError, withoutRepairModules, withoutZeroRates } from '../../analysis';
import type { Limits, Model } from '../../model';
import type { PartKind, ViewPart, ViewQuestion, ViewRequest } from '../protocol';
import { automatonPart } from './automaton';
import { outlineOf } from './outline';
import { questionOf } from './question';
import { SEARCHES } from './searches';

/** The parts that the request names. Each has the whole time limit and may be refused alone. A cancel ends them all. */
export function* viewParts(
  model: Model,
  { question, parts }: ViewRequest,
  limits: Limits,
): Generator<ViewPart> {
  for (const kind of parts) {
    const part = orRefusal(() => partOf(kind, model, question, limits));
    if (part instanceof Error) {
      const line = part instanceof RefusalError ? part.line : undefined;
      yield { kind: 'refusal', part: kind, message: part.message, line };
    } else {
      yield part;
      if ('stopped' in part && part.stopped === 'cancelled') return;
    }
  }
}

function partOf(kind: PartKind, model: Model, chosen: ViewQuestion, limits: Limits): ViewPart {
  if (kind === 'outline' || kind === 'automaton') {
    const drawn = chosen.skipZeroRates ? withoutZeroRates(model) : model;
    return kind === 'outline'
      ? outlineOf(drawn, chosen.deploy)
      : automatonPart(drawn, chosen.automaton ?? '');
  }
  const asked = questionOf(model, chosen, limits);
  const searched = withoutRepairModules(model, asked);
  return { kind, ...SEARCHES[kind](searched, asked, chosen) } as ViewPart;
}
