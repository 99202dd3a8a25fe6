import { type KnownPlans, type Outcome, recommend } from '../../analysis';
import { numberList } from '../../common';
import type { Recommendation } from '../../drawing/recommendation/data';
import { countdown, measuredBy, type Model } from '../../model';
import { namesOf } from '../names';
import { type Asked, premisesOf } from '../premises';
import { basisSentences, chancePremises } from '../risk/wording';
import { freeSentences, premiseSentences } from '../sentences';
import { wordNumber } from '../wording';
import { comparisons } from './changes';
import { actionOf, type Case, doubtsOf, gainOf, notesOf, ownAssumptions } from './sentences';

export function recommendationFor(model: Model, asked: Asked, known: KnownPlans = {}): Recommendation {
  const left = countdown(asked.limits);
  const recommended = recommend(model, asked, known);
  return displayRecommendation({ model, asked: { ...asked, limits: left() }, recommended });
}

export function displayRecommendation(given: Case): Recommendation {
  const { model, recommended } = given;
  const { choice, aim, aims, before, after, stopped } = recommended;
  const measured = measuredBy(model);
  const rows = comparisons(recommended, measured);
  const deploy = choice.kind === 'buy' ? [...choice.deploy] : [];
  const [action, gain] = [actionOf(given), gainOf(given)];
  const attackOf = (outcome?: Outcome): Recommendation['attacks']['before'] => {
    if (!measured.cost || !outcome?.attack) return null;
    const values = [...outcome.attack.values].map(([name, value]) => `${name} = ${wordNumber(value)}`);
    return { steps: namesOf(model, outcome.attack.steps), values: numberList(values) };
  };
  return {
    verdict: choice.kind,
    aim,
    aims: [...aims],
    action: `${action}.`,
    summary: gain ? `${action}: ${gain}.` : `${action}.`,
    deploy,
    purchases: model.defenses
      .filter(({ name }) => deploy.includes(name))
      .map(({ name, price, blocks }) => ({ name, price: wordNumber(price), blocks: namesOf(model, blocks) })),
    step: choice.kind === 'block' ? model.nodes[choice.step].name : null,
    changes: rows.map(({ label, before, after, trend }) => ({ label, before, after, trend })),
    attacks: { before: attackOf(before), after: attackOf(after) },
    warnings: [...rows.flatMap(({ warning }) => warning ?? []), ...doubtsOf(given)],
    notes: notesOf(given),
    assumptions: [...ownAssumptions(given), ...sharedAssumptions(given)],
    stopped,
  };
}

function sharedAssumptions({ model, asked, recommended }: Case): string[] {
  const { basis, before } = recommended;
  const isOfChances = basis && before.cheapest === undefined;
  const premises = (isOfChances ? chancePremises : premisesOf)(model, asked, recommended);
  return [
    ...premiseSentences(premises),
    ...freeSentences(model, premises),
    ...(basis ? basisSentences(model, basis) : []),
  ];
}
