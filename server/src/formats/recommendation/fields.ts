import type { Outcome, Purchase } from '../../analysis';
import { type Extended, printNumber } from '../../geometry';
import { measuredBy, type Model } from '../../model';
import { namesOf } from '../names';
import { figureFields } from '../risk/fields';
import { isMoreDamaging } from './changes';
import type { Case } from './sentences';

/** What the JSON of `defend` gains with a budget. */
export function recommendationFields({ model, recommended }: Case): object {
  const { choice, aim, before, after, stopped, noProbability } = recommended;
  const bought: Partial<Purchase> = choice.kind === 'buy' ? choice : {};
  const recommendation = {
    verdict: choice.kind,
    complete: !stopped && choice.kind !== 'unknown',
    aim,
    deploy: bought.deploy ?? [],
    price: exact(bought.price) ?? '0',
    step: choice.kind === 'block' ? model.nodes[choice.step].name : undefined,
    before: outcomeFields(model, before),
    after: after && outcomeFields(model, after),
    moreDamaging: isMoreDamaging(recommended),
    noProbability,
  };
  return { recommendation };
}

function outcomeFields(model: Model, { cheapest, fastest, attack, figure }: Outcome): object {
  const weights = [...(attack?.weights ?? [])].map(([name, value]) => [name, exact(value)] as const);
  return {
    cheapest: exact(cheapest),
    fastest: measuredBy(model).time ? exact(fastest) : undefined,
    steps: attack ? namesOf(model, attack.steps) : undefined,
    weights: weights.length > 0 ? Object.fromEntries(weights) : undefined,
    ...(figure && figureFields(figure)),
  };
}

function exact(value?: Extended | null): string | null | undefined {
  return value && printNumber(value, 'exact');
}
