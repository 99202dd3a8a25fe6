// The risk of each goal, before and after the defenses.
import { plural } from '../../common';
import { isFault, type Model, namesOf } from '../../model';
import {
  type AssessedGoal,
  type Assessment,
  type Grade,
  type Graded,
  isGrade,
  type Premises,
  stepsOfGrades,
} from '../../questions';
import {
  type Block,
  figure,
  heading,
  lead,
  type Line,
  muted,
  notes,
  plain,
  row,
  type Row,
  table,
  warning,
} from '../blocks';
import { listedName, naming, stepNames } from '../names';
import { wordNumber } from '../numbers';
import { premiseSentences, refusalSentence } from '../premises';
import { stepProperties } from '../properties';
import { wordRatings } from '../ratings';
import { NO_ATTACK, stopSentence } from '../words';
import { letterOf, matrixOf } from './matrix';

export const BRACKETS = plain(muted('In brackets: the feasibility, and the lowest potential of any attack.'));

export function* presentAssessment(answer: Assessment): Generator<Block> {
  const { model, premises, goals, stopped } = answer;
  const { isPart = false } = premises;
  const stages = premises.deployed.length > 0 ? (['initial', 'residual'] as const) : (['residual'] as const);
  if (stopped) yield warning(stopSentence(stopped, 'some risks are not known'));
  for (const sentence of refusalsIn(answer)) yield warning(sentence);
  yield* headlineOf(answer);
  yield { kind: 'plot', picture: matrixOf(answer) };
  const rows = goals.map((each, at) =>
    row([
      ...(isPart ? [figure(letterOf(at))] : []),
      { names: namesOf(model, [each.goal]) },
      model.nodes[each.goal].impact!,
      ...stages.map((stage) => wordRisk(each[stage])),
    ]),
  );
  const risks = stages.length > 1 ? stages.map((stage) => `${stage} risk`) : ['risk'];
  yield {
    ...table('The risk of each goal', [...(isPart ? ['key'] : []), 'goal', 'impact', ...risks], rows),
    isWhole: true,
  };
  yield BRACKETS;
  const attacks = goals.flatMap((each) => attackRows(model, each, stages.length > 1));
  if (attacks.length > 0) {
    yield heading('The easiest attacks');
    yield table(
      'The easiest attack on each goal',
      ['goal', ...(stages.length > 1 ? ['when'] : []), 'steps'],
      attacks,
    );
  }
  yield* propertiesIn(answer);
  yield* notes([
    ...goalPremises(model, premises),
    ...goals.flatMap(({ goal, leftOut }) =>
      naming(
        `${listedName(model.nodes[goal].name)} is assessed alone. In the whole tree, it starts only after`,
        namesOf(model, leftOut),
      ),
    ),
  ]);
}

/** Those of the goals, and of the steps of their easiest attacks. */
function propertiesIn({ model, goals }: Assessment): Block[] {
  const ids = goals.map(({ goal }) => goal);
  const steps = goals.flatMap(stepsOfGrades).filter((step) => !ids.includes(step));
  return [stepProperties(model, ids, 'goal'), stepProperties(model, steps)].filter(
    (each) => each !== undefined,
  );
}

export function goalPremises(model: Model, premises: Premises): string[] {
  const accidents =
    'Only attacks are taken. A goal may also be reached by faults alone, which has no part in its risk.';
  if (premises.kind !== 'attack') return premiseSentences(model, premises);
  const faults = model.nodes.filter(isFault).map(({ name }) => name);
  return [
    ...premiseSentences(model, premises),
    accidents,
    ...naming('Taken as faults, with a chance but no cost or rating', faults),
  ];
}

/** One sentence for each goal that cannot be analysed. */
function refusalsIn({ model, goals }: Assessment): string[] {
  return goals.flatMap(({ goal, initial, residual }) => {
    const refusal = [residual, initial].find((graded) => graded instanceof Error);
    return refusal
      ? `${listedName(model.nodes[goal].name)} is not assessed. ${refusalSentence(refusal)}`
      : [];
  });
}

/** The answer in a few words. */
export function gistOfAssessment({ goals }: Assessment): string {
  const grades = goals.map(({ residual }) => residual);
  return `highest risk ${grades.every(isGrade) ? highestOf(grades) : 'not known'}`;
}

function highestOf(grades: readonly Grade[]): number {
  return grades.reduce((most, { risk }) => Math.max(most, risk), 0);
}

function headlineOf({ model, premises, goals }: Assessment): Block[] {
  const [before, after] = [goals.map(({ initial }) => initial), goals.map(({ residual }) => residual)];
  if (!after.every(isGrade)) {
    const unknown = plural(after.filter((graded) => !isGrade(graded)).length, 'goal');
    return [lead(figure(`The highest risk is not known: ${unknown} could not be assessed.`))];
  }
  const [was, is] = [before.every(isGrade) ? highestOf(before) : undefined, highestOf(after)];
  const worst = goals.filter((_, at) => after[at].potential && after[at].risk === is).map(({ goal }) => goal);
  const { attacker, where } = premises;
  const from = attacker === undefined ? '' : ` from ${listedName(attacker)}`;
  const within = where.length > 0 && attacker === undefined ? ' within these bounds' : '';
  return [
    worst.length === 0
      ? lead(figure(`No attack${from} is left on any goal${within}.`))
      : lead(figure(`The highest risk${from}${within} is ${is}:`), ' ', { names: namesOf(model, worst) }),
    ...(was === undefined || was === is ? [] : [plain(`With no defense, the highest is ${was}.`)]),
  ];
}

/** `5 (high, 6)`, which `BRACKETS` explains. */
export function wordRisk(graded: Graded): Line {
  if (!isGrade(graded))
    return [{ style: 'worse', text: typeof graded === 'string' ? 'not known' : 'not analysed' }];
  const { risk, feasibility, potential } = graded;
  return [
    figure(`${risk}`),
    ' ',
    muted(`(${potential ? `${feasibility}, ${wordNumber(potential)}` : NO_ATTACK})`),
  ];
}

function attackRows(model: Model, { goal, initial, residual }: AssessedGoal, isDefended: boolean): Row[] {
  const [before, after] = [initial, residual].map((graded) =>
    isGrade(graded) && graded.potential
      ? {
          steps: stepNames(model, graded.steps),
          below: wordRatings(model, (rating) => graded.ratings.get(rating)).join(', '),
        }
      : undefined,
  );
  const stages =
    JSON.stringify(before) === JSON.stringify(after) ? { both: after } : { initial: before, residual: after };
  return Object.entries(stages)
    .flatMap(([stage, attack]) => (attack ? { stage, ...attack } : []))
    .map(({ stage, steps, below }, at) =>
      row([at === 0 ? { names: namesOf(model, [goal]) } : '', ...(isDefended ? [stage] : []), steps], {
        below,
      }),
    );
}
