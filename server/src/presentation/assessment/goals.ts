// The risk of each goal, before and after the defenses.
import { plural } from '../../common';
import { type Model, namesOf } from '../../model';
import { type AssessedGoal, type Assessment, type Graded, isGrade, type Premises } from '../../questions';
import {
  about,
  type Block,
  figure,
  heading,
  lead,
  type Line,
  muted,
  notes,
  row,
  type Row,
  table,
  warning,
} from '../blocks';
import { listedName, naming, stepNames } from '../names';
import { wordNumber } from '../numbers';
import { premiseSentences, refusalSentence } from '../premises';
import { wordRatings } from '../ratings';
import { NO_ATTACK, stopSentence } from '../words';
import { letterOf, matrixOf } from './matrix';

export function* presentAssessment(answer: Assessment): Generator<Block> {
  const { model, premises, goals, stopped } = answer;
  const stages = premises.deployed.length > 0 ? (['initial', 'residual'] as const) : (['residual'] as const);
  if (stopped) yield warning(stopSentence(stopped, 'some risks are not known'));
  for (const sentence of refusalsIn(answer)) yield warning(sentence);
  yield lead(...headlineOf(answer));
  yield { kind: 'plot', picture: matrixOf(answer) };
  const rows = goals.map((each, at) =>
    row([
      [...(premises.isPart ? [figure(letterOf(at)), ' '] : []), { names: namesOf(model, [each.goal]) }],
      model.nodes[each.goal].impact!,
      ...stages.map((stage) => wordRisk(each[stage])),
    ]),
  );
  const risks = stages.length > 1 ? stages.map((stage) => `${stage} risk`) : ['risk'];
  yield { ...table('The risk of each goal', ['goal', 'impact', ...risks], rows), isWhole: true };
  yield about(
    'A goal’s potential is the lowest that any attack on it needs. That gives its feasibility, and with its impact, its risk.',
  );
  const attacks = goals.flatMap((each) => attackRows(model, each, stages.length > 1));
  if (attacks.length > 0) {
    yield heading('The easiest attacks');
    yield table(
      'The easiest attack on each goal',
      ['goal', ...(stages.length > 1 ? ['when'] : []), 'steps'],
      attacks,
    );
  }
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

export function goalPremises(model: Model, premises: Premises): string[] {
  const accidents =
    'Only attacks are taken. A goal may also be reached by faults alone, which has no part in its risk.';
  return [...premiseSentences(model, premises), ...(premises.kind === 'attack' ? [accidents] : [])];
}

/** One sentence for each goal that cannot be analysed. */
export function refusalsIn({ model, goals }: Assessment): string[] {
  return goals.flatMap(({ goal, initial, residual }) => {
    const refusal = [residual, initial].find((graded) => graded instanceof Error);
    return refusal
      ? `${listedName(model.nodes[goal].name)} is not assessed. ${refusalSentence(refusal)}`
      : [];
  });
}

function headlineOf({ model, premises, goals }: Assessment): Line {
  const highest = (stage: 'initial' | 'residual'): number | undefined => {
    const grades = goals.map((each) => each[stage]);
    return grades.every(isGrade) ? grades.reduce((most, { risk }) => Math.max(most, risk), 0) : undefined;
  };
  const [was, is] = [highest('initial'), highest('residual')];
  const unknown = goals.filter(({ residual }) => !isGrade(residual)).length;
  if (is === undefined)
    return [figure(`The highest risk is not known: ${plural(unknown, 'goal')} could not be assessed.`)];
  const change =
    was === undefined || was === is ? '' : `, ${was > is ? 'down' : 'up'} from ${was} with no defense`;
  const worst = goals.filter(
    ({ residual }) => isGrade(residual) && residual.potential && residual.risk === is,
  );
  const who = premises.attacker === undefined ? '' : ` by ${listedName(premises.attacker)}`;
  if (worst.length === 0) return [figure(`No attack${who} is left on any goal${wordConditions(premises)}.`)];
  const names = namesOf(
    model,
    worst.map(({ goal }) => goal),
  );
  const from = premises.attacker === undefined ? '' : ` from ${listedName(premises.attacker)}`;
  return [figure(`The highest risk${from} is ${is}${change}:`), ' ', { names }];
}

function wordConditions({ where, attacker }: Premises): string {
  return where.length > 0 && attacker === undefined ? ' within these bounds' : '';
}

/** `5 (high, potential 6)` */
function wordRisk(graded: Graded): Line {
  if (!isGrade(graded))
    return [{ style: 'worse', text: typeof graded === 'string' ? 'not known' : 'not analysed' }];
  const { risk, feasibility, potential } = graded;
  const why = potential ? `${feasibility}, potential ${wordNumber(potential)}` : NO_ATTACK;
  return [figure(`${risk}`), ' ', muted(`(${why})`)];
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
