import { type Extended, printNumber, type Rational, toNumber } from '../../geometry';
import type { Model } from '../../model';
import { verdictSentence } from '../../presentation/requirements/words';
import {
  freeDefenses,
  type Judgement,
  type Margin,
  outcomeOf,
  type PlanForRequirements,
  REQUIREMENTS,
  type Verification,
} from '../../questions';
import {
  attackFields,
  constraints,
  exact,
  type Fields,
  float,
  namesIfAny,
  premiseFields,
  valueFields,
} from './fields';

export function verificationJson(answer: Verification): Fields {
  const { model, complete, judgements, noMargins } = answer;
  return {
    complete,
    verdict: outcomeOf(answer),
    ...premiseFields(answer),
    marginsStopped: noMargins,
    requirements: judgements.map((each) => judgementFields(model, each)),
  };
}

function judgementFields(model: Model, judgement: Judgement): Fields {
  const { requirement, verdict, why, attack, failsWhen, holdsWhen, isSampled, onlyAt, leftOut } = judgement;
  const { name, node, claim, attacker, waived, properties } = requirement;
  // A crossing of a probability is rounded, so it reads best as a decimal.
  const end = (value: Extended): string => printNumber(value, claim.kind === 'chance' ? 'readable' : 'exact');
  const stretchOf = ({ from, to, includesFrom, includesTo, isSampled }: Margin): Fields => ({
    ...{ from: end(from), to: end(to), includesFrom, includesTo },
    sampled: isSampled || undefined,
  });
  return {
    ...{ name, verdict, node: model.nodes[node].name },
    bound:
      claim.kind === 'impossible'
        ? claim.kind
        : { measure: claim.measure, operator: claim.operator, limit: exact(claim.limit) },
    ...{ attacker, waived, properties: properties && Object.fromEntries(properties) },
    sentence: verdictSentence(model, judgement),
    why: why instanceof Error ? 'refused' : why,
    ...figureOf(judgement),
    ...(attack && attackFields(model, attack)),
    failsWhen: failsWhen?.map(constraints),
    holdsWhen: holdsWhen?.map(constraints),
    failsAt: onlyAt && valueFields(onlyAt),
    sampled: isSampled || undefined,
    leftOut: namesIfAny(model, leftOut),
    margins: judgement.margins.map((margin) => ({
      parameter: margin.parameter,
      ...stretchOf(margin),
      wouldHold: margin.wouldHold?.map(stretchOf),
    })),
  };
}

function figureOf({ requirement, value, chance }: Judgement): Fields {
  if (!chance)
    return { value: requirement.claim.kind === 'risk' && value ? toNumber(value as Rational) : exact(value) };
  const { probability, range, method } = chance.figure;
  return { value: float(probability), range: range.map(float), method, time: exact(chance.basis.time) };
}

export function planForRequirementsJson(answer: PlanForRequirements): Fields {
  const { model, premises, complete, plan, before, hopeless, undecided } = answer;
  return {
    complete,
    aim: REQUIREMENTS,
    ...premiseFields(answer),
    baseline: { requirements: before.judgements.map((each) => judgementFields(model, each)) },
    plans: plan ? [{ deploy: plan.deploy, price: exact(plan.price) }] : [],
    hopeless: hopeless.map(({ name }) => name),
    undecided: undecided.map(({ name }) => name),
    free: model.defenses.length > 0 ? freeDefenses(model, premises) : undefined,
  };
}
