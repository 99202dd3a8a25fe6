import { DAMAGE, hasZeroRate, type Model, namesOf } from '../../model';
import {
  type Coverage,
  type Defenses,
  type Exposure,
  freeDefenses,
  isByProbability,
  type Plans,
  type Recommendation,
} from '../../questions';
import {
  censusFields,
  exact,
  type Fields,
  figureFields,
  figureKey,
  float,
  premiseFields,
  valueFields,
} from './fields';

export function defensesJson(answer: Defenses): Fields {
  return {
    complete: answer.complete,
    aim: answer.aim,
    ...(isByProbability(answer) ? byProbability(answer) : byMeasure(answer)),
    coverage: answer.coverage && coverageFields(answer.model, answer.coverage),
    accidentsLeft: answer.accidentsLeft && censusFields(answer.accidentsLeft),
    recommendation: answer.recommendation && recommendationFields(answer.recommendation),
  };
}

function byMeasure(answer: Exclude<Plans, { aim: 'probability' }>): Fields {
  const { model, premises, baseline, plans, neverHelp, undecided, ranking, cut } = answer;
  const undefended = premises.deployed.length > 0 || answer.aim !== 'cost' ? premises.undefended : baseline;
  return {
    ...premiseFields({ ...answer, premises: { ...premises, undefended } }),
    baseline: exact(baseline),
    plans: plans.map(({ deploy, price, best, cheapest }) => ({
      deploy,
      price: exact(price),
      best: exact(best),
      cheapest: exact(cheapest),
    })),
    ...(model.defenses.length > 0 && { free: freeDefenses(model, premises), neverHelp, undecided }),
    ranking: ranking?.map(({ step, cheapest, fastest }) => ({
      step: model.nodes[step].name,
      zeroRate: hasZeroRate(model.nodes[step]) || undefined,
      cheapest: exact(cheapest),
      fastest: exact(fastest),
    })),
    cut: cut && namesOf(model, cut),
  };
}

function coverageFields(model: Model, { attacks, defenses }: Coverage): Fields {
  return {
    attacks: attacks.map(({ steps, best }) => ({ steps: namesOf(model, steps), best: exact(best) })),
    defenses,
  };
}

function byProbability(answer: Extract<Plans, { aim: 'probability' }>): Fields {
  const { basis, method, baseline, plans } = answer;
  return {
    measure: basis.metric,
    time: exact(basis.time),
    method,
    baseline: baseline && float(baseline),
    plans: plans.map(({ deploy, price, probability }) => ({
      deploy,
      price: exact(price),
      [figureKey(basis.metric)]: float(probability),
    })),
    ...premiseFields(answer),
  };
}

function recommendationFields(recommendation: Recommendation): Fields {
  const { model, premises, choice, aim, before, after, changes, stopped, noProbability } = recommendation;
  const outcomeFields = ({
    best,
    cheapest,
    fastest,
    potential,
    attack,
    accidents,
    figure,
  }: Exposure): Fields => ({
    best: exact(best),
    cheapest: exact(cheapest),
    fastest: premises.measured.time ? exact(fastest) : undefined,
    potential: exact(potential),
    steps: attack ? namesOf(model, attack.steps) : undefined,
    weights: attack?.weights.size ? valueFields(attack.weights) : undefined,
    accidents: accidents && censusFields(accidents),
    ...(figure && figureFields(recommendation.basis!.metric, figure)),
  });
  return {
    verdict: choice.kind,
    complete: !stopped && choice.kind !== 'unknown',
    aim,
    measure: recommendation.basis?.metric,
    deploy: choice.kind === 'buy' ? choice.deploy : [],
    price: choice.kind === 'buy' ? exact(choice.price) : '0',
    step: choice.kind === 'block' ? model.nodes[choice.step].name : undefined,
    before: outcomeFields(before),
    after: after && outcomeFields(after),
    moreDamaging: changes.some(({ measure, trend }) => measure === DAMAGE && trend === 'worse'),
    noProbability,
    unmet: recommendation.unmet,
  };
}
