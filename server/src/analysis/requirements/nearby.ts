// The margin of a probability in a parameter that has no range to take samples from.
import { sign } from '../../geometry';
import type { ChanceClaim, Model } from '../../model';
import { type ChanceQuestion, orRefusal } from '../question';
import { chanceMargin } from './chances';
import type { Margin, Verdict } from './judgement';

/** How far below and above the default to look. A `prob` may leave no room for the wider ones. */
const BELOW = 10n;
const ABOVE = [10n, 5n, 2n, 1n];

/** It always has both ends, as nothing is known of the values beyond those that were tried. */
export function nearbyMargin(
  model: Model,
  claim: ChanceClaim,
  question: ChanceQuestion,
  name: string,
  verdict: Verdict,
): Margin | undefined {
  const usual = question.set!.get(name)!;
  for (const factor of sign(usual) > 0 ? ABOVE : []) {
    const range = { low: usual.div(BELOW), high: usual.mul(factor) };
    const parameters = model.parameters.map((each) => (each.name === name ? { ...each, ...range } : each));
    const found = orRefusal(() => chanceMargin({ ...model, parameters }, claim, question, name, verdict));
    if (!(found instanceof Error)) return found && withBothEnds(found);
  }
  return undefined;
}

function withBothEnds(margin: Margin): Margin {
  const wouldHold = margin.wouldHold?.map(withBothEnds);
  return { ...margin, wouldHold, endsBelow: true, endsAbove: true, isNearby: true };
}
