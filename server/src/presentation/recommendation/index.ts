import { numberList } from '../../common';
import type { Extended } from '../../geometry';
import { COST, DAMAGE, type Measured, ratedMeasures, TIME, wordAmount } from '../../model';
import {
  type Change,
  type Defenses,
  figureTrend,
  type Exposure,
  type Premises,
  type Recommendation,
  type Trend,
} from '../../questions';
import { aimWords } from '../aims';
import {
  type Block,
  figure,
  formula,
  heading,
  lead,
  notes,
  plain,
  row,
  type Span,
  table,
  warning,
} from '../blocks';
import { defenseLines } from '../defenses';
import { FigureWords } from '../metrics';
import { stepNames } from '../names';
import { wordSettings } from '../numbers';
import { freeSentences, PLANS_TITLE, presentPlans } from '../plans';
import { premiseSentences } from '../premises';
import { capitalised, NO_ATTACK } from '../words';
import {
  accidentsAfter,
  actionOf,
  assumptionsOf,
  doubtsOf,
  gainOf,
  remarksOf,
  unmetSentences,
  wordFigures,
} from './sentences';

interface Comparison {
  readonly label: string;
  readonly before: string;
  readonly after?: string;
  readonly trend: Trend;
  /** What to say if it gets worse, where that is a harm. */
  readonly harm?: string;
}

export const TO_GO_BY_RISK = '`--by risk` weighs all goals at once, and may advise otherwise.';

/**
 * What to buy, if that was asked, and then the plans that it was chosen from.
 * @param leavesOutRisks Set where the model has goals, and no aim was chosen.
 */
export function presentDefenses(answer: Defenses, { leavesOutRisks = false } = {}): Block[] {
  const { model, premises, aim, recommendation } = answer;
  const scope = `This goes by ${aim}${premises.hasOtherGoals ? `, for ${goalOf(premises)} alone` : ''}, and not by risk.`;
  const title = model.defenses.length > 0 ? [heading(PLANS_TITLE)] : [];
  return [
    ...(leavesOutRisks ? [warning(scope), warning(TO_GO_BY_RISK)] : []),
    ...(recommendation ? [...presentRecommendation(recommendation), ...title] : []),
    ...presentPlans(answer),
  ];
}

function goalOf({ top }: Premises): string {
  return `“${top}”`;
}

/** What to do and its warnings come before the first heading, so that a summary never has one without the other. */
export function* presentRecommendation(answer: Recommendation): Generator<Block> {
  const { model, premises, choice, after } = answer;
  const rows = comparisonsOf(answer);
  const gain = gainOf(answer);
  const advice = `${actionOf(answer)}${gain ? `: ${gain}` : ''}${accidentsAfter(answer)}.`;
  const action = lead(
    figure(
      premises.hasOtherGoals
        ? `For ${goalOf(premises)} alone, ${advice[0].toLowerCase()}${advice.slice(1)}`
        : advice,
    ),
  );
  yield choice.kind === 'buy'
    ? { ...action, option: { deploy: [...premises.deployed, ...choice.deploy] } }
    : action;
  const harms = rows.flatMap(({ trend, harm }) => (trend === 'worse' && harm ? harm : []));
  for (const sentence of [...harms, ...unmetSentences(answer.unmet), ...doubtsOf(answer)])
    yield warning(figure('Warning:'), ` ${sentence}`);

  yield heading(after ? 'Before and after' : 'As things stand');
  const cells = rows.map((each) =>
    row([each.label, formula(each.before), ...(after ? [figure(each.after!), wordTrend(each.trend)] : [])]),
  );
  const heads = ['measure', ...(after ? ['before', 'after', 'for you'] : ['now'])];
  if (rows.length > 0) yield table('What the attacker can do', heads, cells);
  if (choice.kind === 'buy') yield* defenseLines(model, choice.deploy);
  yield* attacksOf(answer);
  for (const remark of remarksOf(answer)) yield plain(remark);

  yield heading('What this assumes');
  yield* notes([
    ...assumptionsOf(answer),
    ...premiseSentences(model, premises),
    ...freeSentences(model, premises),
  ]);
}

export function wordTrend(trend: Trend): Span {
  if (trend === 'better' || trend === 'worse') return { style: trend, text: trend };
  return trend === 'unknown' ? 'unclear' : trend;
}

function attacksOf({ model, premises, before, after }: Recommendation): Block[] {
  const lineOf = (outcome?: Exposure, other?: Exposure): Span[] | undefined => {
    if (!premises.measured.cost || !outcome?.attack) return undefined;
    const values = numberList(wordSettings(model, outcome.attack.values));
    const against = other?.attack ? stepNames(model, other.attack.steps).names : undefined;
    const steps = { ...stepNames(model, outcome.attack.steps), against };
    return [...(values ? [', with ', formula(values)] : []), ': ', steps];
  };
  const [was, is] = [lineOf(before, after), lineOf(after, before)];
  if (is && JSON.stringify(is) === JSON.stringify(was)) return [plain('The cheapest attack stays', ...is)];
  return [
    ...(was ? [plain(`The cheapest attack${after ? ' before' : ''}`, ...was)] : []),
    ...(is ? [plain('The cheapest attack after', ...is)] : []),
  ];
}

function comparisonsOf({
  model,
  aim,
  changes,
  premises,
  basis,
  before,
  after,
}: Recommendation): Comparison[] {
  const rows = changes.map((change) => {
    const comparison = compared(change, premises.measured);
    const { measure } = change;
    const isBest =
      (measure === aim && aim !== COST && aim !== TIME) || ratedMeasures(model).includes(measure);
    return isBest ? { ...comparison, label: capitalised(aimWords(model, measure).best) } : comparison;
  });
  if (!basis || !before.figure) return rows;
  const words = new FigureWords(model, basis);
  const [was, is] = wordFigures(words, before.figure, after?.figure);
  const trend = figureTrend(before.figure, after?.figure);
  const harm = `It ${words.noun === 'probability' ? 'makes the top likelier' : `raises the ${words.noun}`}: ${is}, up from ${was}.`;
  return [...rows, { label: capitalised(words.head), before: was, after: is, trend, harm }];
}

function compared({ measure, before, after, trend }: Change, measured: Measured): Comparison {
  const word = (value?: Extended | null): string =>
    value === undefined ? 'not known' : value ? wordAmount(measured, measure, value) : NO_ATTACK;
  const [was, is] = [word(before), word(after)];
  const harm = new Map([
    [COST, `It makes the cheapest attack cheaper: ${is}, down from ${was}.`],
    [TIME, `It makes the fastest attack faster: ${is}, down from ${was}.`],
    [DAMAGE, `It pushes the attacker to a more damaging attack: ${is}, up from ${was}.`],
  ]).get(measure);
  const attack = measure === TIME ? 'fastest' : measured.cost ? 'cheapest' : 'worst';
  // The name of a weight that the file declares keeps its case.
  const label = `${harm ? capitalised(measure) : measure} of the ${attack} attack`;
  return { label, before: was, after: is, trend, harm };
}
