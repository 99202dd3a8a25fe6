import { plural, sameMembers, series } from '../common';
import { type Extended, type Rational, ZERO } from '../geometry';
import { COST, type Measured, type Model, TIME, wordAmount } from '../model';
import {
  type Answer,
  freeDefenses,
  isByProbability,
  type Plans,
  type Premises,
  type StepEffect,
} from '../questions';
import { aimWords } from './aims';
import {
  about,
  type Block,
  figure,
  formula,
  heading,
  lead,
  muted,
  notes,
  plain,
  row,
  type Span,
  type Table,
  table,
} from './blocks';
import { presentCoverage } from './coverage';
import { DOUBTS_OF_CHOICE, incompleteness } from './doubts';
import { noAttack, wordRemaining } from './headline';
import { naming, stepNames } from './names';
import { FigureWords } from './metrics';
import { premiseSentences } from './premises';
import { unmeasuredSentences } from './unmeasured';
import { capitalised, NO_ATTACK } from './words';

export const PLANS_TITLE = 'The best plan for each price';

/** A set of defenses, and what it leaves. */
interface PlanRow {
  readonly deploy: readonly string[];
  readonly price: Rational;
  readonly left: Span;
}

export function presentPlans(answer: Plans): Block[] {
  const blocks = isByProbability(answer) ? byProbability(answer) : byMeasure(answer);
  return [...incompleteness(answer), ...blocks];
}

export function freeSentences(model: Model, premises: Premises): string[] {
  return naming('Prices are missing or 0, so these defenses count as free', freeDefenses(model, premises));
}

function* byMeasure(answer: Exclude<Plans, { aim: 'probability' }>): Generator<Block> {
  const { model, premises, baseline, plans, ranking, cut, neverHelp, undecided, stopped } = answer;
  const { measured } = premises;
  const [words, isMeasured] = [aimWords(model, answer.aim), measured.measures.includes(answer.aim)];
  if (baseline === undefined) return;
  if (baseline === null) yield lead(`${noAttack(premises)}.`);
  yield* notes(premiseSentences(model, premises));
  if (baseline === null) return;
  yield* notes(unmeasuredSentences(premises, [answer.aim]));
  if (model.defenses.length === 0) {
    const best = isMeasured ? ` ${capitalised(words.has)} ${wordAmount(model, answer.aim, baseline)}.` : '';
    yield plain(`The model declares no defense.${best}`);
  } else {
    const shown = isMeasured ? answer.aim : undefined;
    const rows = plans.map((plan) => ({ ...plan, left: wordLeft(model, plan.best, shown) }));
    const head = isMeasured ? words.best : 'what is left';
    yield* planBlocks(answer, head, wordLeft(model, baseline, shown), rows);
    const never = isMeasured
      ? `never make the ${words.best} ${words.worse}, alone or with others`
      : 'are never needed to stop every attack';
    yield* notes([
      ...naming(`Under these conditions, these defenses ${never}`, neverHelp),
      ...naming('It would take too long to tell whether these defenses ever help', stopped ? [] : undecided),
    ]);
    if (answer.coverage) yield* presentCoverage(model, answer.coverage, shown);
  }
  if (!ranking?.length && !cut && stopped) return;
  yield heading('The steps that are best blocked');
  if (ranking?.length) yield rankingTable(model, ranking, measured);
  else if (!stopped) yield plain(whyNoRanking(ranking, measured));
  if (cut) {
    const words = `Blocking ${plural(cut.length, 'step')} stops every attack, and fewer do not: `;
    yield plain(words, stepNames(model, cut));
  }
}

function* byProbability(answer: Extract<Plans, { aim: 'probability' }>): Generator<Block> {
  const { model, premises, baseline, plans, basis, method } = answer;
  if (baseline === undefined) return;
  const isBounded = premises.where.length > 0;
  yield* notes([
    ...premiseSentences(model, premises),
    ...(isBounded ? ['Against each plan, the attacker makes the best attempt within the bounds.'] : []),
    ...DOUBTS_OF_CHOICE[method],
  ]);
  const words = new FigureWords(model, basis);
  const { head } = words;
  const isOwnRow = plans.at(0)?.deploy.length !== 0;
  const figures = words.apart([
    ...(isOwnRow ? [baseline] : []),
    ...plans.map(({ probability }) => probability),
  ]);
  const rows = plans.map((plan, at) => ({ ...plan, left: figures[at + Number(isOwnRow)] }));
  if (model.defenses.length === 0)
    yield plain(`The model declares no defense. The ${head} is ${words.value(baseline)}.`);
  else yield* planBlocks(answer, head, figures[0], rows);
  if (answer.coverage) yield* presentCoverage(model, answer.coverage, COST);
}

/** The plans, after a row for buying nothing even where defenses that are free do better. */
export function* planBlocks(
  answer: Answer & Pick<Plans, 'advised' | 'accidentsLeft'>,
  head: string,
  baseline: Span,
  plans: PlanRow[],
): Generator<Block> {
  const { model, premises, advised = [] } = answer;
  const isOnTop = premises.deployed.length > 0;
  if (plans.at(0)?.deploy.length !== 0) plans.unshift({ deploy: [], price: ZERO, left: baseline });
  const rows = plans.map(({ price, left, deploy }) => {
    const nothing = muted(isOnTop ? '(nothing more)' : '(nothing)');
    const defenses = deploy.length === 0 ? nothing : { names: deploy, whole: true };
    const mark = deploy.length > 0 && sameMembers(deploy, advised) ? [' ', figure('(recommended)')] : [];
    return row([formula(wordAmount(model, COST, price)), left, [defenses, ...mark]], {
      option: { deploy: [...premises.deployed, ...deploy] },
    });
  });
  yield about(
    answer.isPartialList
      ? 'For each price, the set of defenses that does most of those that were tried.'
      : 'For each price, the set of defenses that does most. Any other set costs more or does less.',
  );
  yield table(`Best defenses for each price, by ${head}`, ['price', head, 'deploy'], rows);
  const remaining = answer.accidentsLeft && wordRemaining(answer.accidentsLeft);
  if (remaining) yield plain(`${plans.length > 1 ? 'Even with the last plan' : 'Besides'}, ${remaining}.`);
  yield* notes([
    ...(isOnTop ? ['Each plan and its price come on top of what is deployed.'] : []),
    ...(premises.maxPrice
      ? [`Plans that cost more than ${wordAmount(model, COST, premises.maxPrice)} are left out.`]
      : []),
    ...freeSentences(model, premises),
  ]);
}

/** @param measure Absent where the model has no values for it. */
function wordLeft(model: Model, best: Extended | null, measure?: string): Span {
  if (best === null) return figure(NO_ATTACK);
  return measure ? formula(wordAmount(model, measure, best)) : 'some attack';
}

function rankingTable(model: Model, ranking: readonly StepEffect[], { cost, time }: Measured): Table {
  const columns = [...(cost ? (['cheapest'] as const) : []), ...(time ? (['fastest'] as const) : [])];
  const rows = ranking.map((effect) => {
    const left =
      cost || time
        ? columns.map((each) => wordLeft(model, effect[each], each === 'cheapest' ? COST : TIME))
        : [wordLeft(model, effect.cheapest)];
    return row([...left, stepNames(model, [effect.step])]);
  });
  const heads = [...(cost || time ? columns : ['what is left']), 'once this step is blocked'];
  return table('Steps to block', heads, rows);
}

function whyNoRanking(ranking: readonly StepEffect[] | undefined, { cost, time }: Measured): string {
  if (!ranking)
    return 'The ranking of steps is left out, as it would take long. A larger time limit gives it more time.';
  const gains = [cost && 'dearer', time && 'slower'].filter((gain) => gain !== false);
  const gain = gains.length > 0 ? `makes the best attacks ${series(gains, 'or')}` : 'stops every attack';
  return `No step was found whose blocking alone ${gain}.`;
}
