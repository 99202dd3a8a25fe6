// What to buy, and the best plan for each price, by the risks of all goals.
import { plural, series } from '../../common';
import { sign } from '../../geometry';
import { COST, type Model, namesOf, wordAmount } from '../../model';
import { isGrade, type PlansByRisk, type Risks } from '../../questions';
import { type Block, figure, formula, heading, lead, notes, plain, row, table, warning } from '../blocks';
import { defenseLines } from '../defenses';
import { incompleteness } from '../doubts';
import { listedName } from '../names';
import { freeSentences, planBlocks, PLANS_TITLE } from '../plans';
import { wordTrend } from '../recommendation';
import { actionToBuy, nextGain, unmetSentences } from '../recommendation/sentences';
import { stopSentence } from '../words';
import { BRACKETS, goalPremises, wordRisk } from './goals';

const ORDER =
  'A plan is better if it leaves a lower highest risk, or else a lower second highest, and so on.';
/** A longer list says how often each risk is in it. */
const MOST_RISKS = 8;
/** So many goals are named in the advice. */
const MOST_GOALS = 2;

/** With a budget: what to buy, and then the plans that it was chosen from. */
export function presentDefensesByRisk(answer: PlansByRisk): Block[] {
  const advice = answer.premises.maxPrice ? [...presentAdviceByRisk(answer), heading(PLANS_TITLE)] : [];
  return [...advice, ...presentPlansByRisk(answer)];
}

export function* presentPlansByRisk(answer: PlansByRisk): Generator<Block> {
  const { model, premises, baseline, plans } = answer;
  yield* incompleteness(answer);
  if (!baseline) return;
  yield* notes([...goalPremises(model, premises), ORDER]);
  if (model.defenses.length === 0) {
    yield plain(`The model declares no defense. The risks are ${wordRisks(baseline)}.`);
    return;
  }
  const rows = plans.map((plan) => ({ ...plan, left: formula(wordRisks(plan.risks)) }));
  const advised = premises.isPart || premises.maxPrice ? plans.at(-1)!.deploy : undefined;
  yield* planBlocks({ ...answer, advised }, 'risks, highest first', formula(wordRisks(baseline)), rows);
}

/** What to do and its warnings come before the first heading, so that a summary never has one without the other. */
export function* presentAdviceByRisk(answer: PlansByRisk): Generator<Block> {
  const { model, premises, baseline, plans, next, grades, stopped } = answer;
  const plan = plans.at(-1)?.deploy.length ? plans.at(-1) : undefined;
  if (plan) {
    const option = { deploy: [...premises.deployed, ...plan.deploy] };
    yield {
      ...lead(figure(`${actionToBuy(model, plan)}: ${wordGain(model, baseline!, plan.risks)}.`)),
      option,
    };
  } else yield lead(figure(`${whyNothing(answer)}.`));
  if (stopped)
    yield warning(figure('Warning:'), ` ${stopSentence(stopped, 'a better choice may be missing')}`);
  if (!baseline) return;
  const goals = [...baseline]
    .map(([goal, before]) => ({ goal, before, after: plan?.risks.get(goal) ?? before }))
    .sort((a, b) => b.after - a.after || b.before - a.before);
  for (const { goal, before, after } of goals.filter((each) => each.after > each.before))
    yield warning(
      figure('Warning:'),
      ` It raises the risk of ${listedName(model.nodes[goal].name)} from ${before} to ${after}.`,
    );
  for (const sentence of unmetSentences(answer.unmet)) yield warning(figure('Warning:'), ` ${sentence}`);

  yield heading(plan ? 'Before and after' : 'As things stand');
  const rows = goals.map(({ goal, before, after }) => {
    const trend = wordTrend(after < before ? 'better' : after > before ? 'worse' : 'same');
    const grade = grades?.get(goal);
    const last = grade && isGrade(grade) ? wordRisk(grade) : figure(`${after}`);
    return row([{ names: namesOf(model, [goal]) }, ...(plan ? [`${before}`, last, trend] : [last])]);
  });
  const heads = ['goal', ...(plan ? ['risk before', 'after', 'for you'] : ['risk'])];
  yield { ...table('The risk of each goal', heads, rows), isWhole: true };
  if (grades) yield BRACKETS;
  if (plan) yield* defenseLines(model, plan.deploy);
  const rest = plan && !stopped ? premises.maxPrice?.sub(plan.price) : undefined;
  if (rest && sign(rest) > 0)
    yield plain(
      `The other ${wordAmount(premises.measured, COST, rest)} of the budget would gain nothing more.`,
    );
  if (next) {
    const now = plan?.risks ?? baseline;
    yield plain(nextGain(model, next, wordGain(model, now, next.risks)));
    const rises = wordMoves(model, now, next.risks, 1);
    if (rises) yield plain(`In return, the risk rises ${rises}.`);
  }

  yield heading('What this assumes');
  yield* notes([ORDER, ...goalPremises(model, premises), ...freeSentences(model, premises)]);
}

function wordGain(model: Model, before: Risks, after: Risks): string {
  const highest = Math.max(...after.values());
  const stays = highest === Math.max(...before.values()) ? `. The highest stays ${highest}` : '';
  return `the risk then falls ${wordMoves(model, before, after, -1)}${stays}`;
}

/** The risks that rise, or those that fall, the highest first. Empty where there is none. */
function wordMoves({ nodes }: Model, before: Risks, after: Risks, direction: 1 | -1): string {
  const moves = [...before]
    .filter(([goal, risk]) => Math.sign(after.get(goal)! - risk) === direction)
    .sort(([, a], [, b]) => b - a)
    .map(([goal, risk]) => `from ${risk} to ${after.get(goal)} for “${nodes[goal].name}”`);
  const rest = moves.length - MOST_GOALS;
  return series(
    [...moves.slice(0, MOST_GOALS), ...(rest > 0 ? [`for ${plural(rest, 'other goal')}`] : [])],
    'and',
  );
}

function whyNothing({ premises, baseline, stopped }: PlansByRisk): string {
  if (stopped) return 'What to buy is not known';
  if ([...baseline!.values()].every((risk) => risk === 0))
    return 'Nothing needs buying: every goal has risk 0';
  const within = premises.maxPrice
    ? `within ${wordAmount(premises.measured, COST, premises.maxPrice)}`
    : 'on offer';
  return `Buy nothing: no set of defenses ${within} lowers the risks`;
}

/** `4, 3, 3`, or for many goals `4, 3 ×9, 0 ×2`. */
function wordRisks(risks: Risks): string {
  const sorted = [...risks.values()].sort((a, b) => b - a);
  if (sorted.length <= MOST_RISKS) return sorted.join(', ');
  const times = (risk: number): number => sorted.lastIndexOf(risk) - sorted.indexOf(risk) + 1;
  return [...new Set(sorted)].map((risk) => (times(risk) > 1 ? `${risk} ×${times(risk)}` : risk)).join(', ');
}
