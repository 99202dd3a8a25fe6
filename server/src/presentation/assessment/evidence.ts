// What a reader needs to check the risks: the scales, and what each kind of attacker can do.
import { type Model, namesOf } from '../../model';
import type { RisksByAttacker } from '../../questions';
import { type Block, muted, plain, row, table, warning } from '../blocks';
import { wordBound } from '../formulas';
import { wordNumber } from '../numbers';
import { wordRatedBound } from '../ratings';
import { stopSentence } from '../words';
import { wordRisk } from './goals';

export function* presentRisksByAttacker({ model, goals, stopped }: RisksByAttacker): Generator<Block> {
  const { attackers = [] } = model;
  if (stopped) yield warning(stopSentence(stopped, 'some risks are not known'));
  const rows = goals.map(({ goal, grades }) =>
    row([{ names: namesOf(model, [goal]) }, ...grades.map(wordRisk)]),
  );
  const heads = ['goal', ...attackers.map(({ name }) => name)];
  yield { ...table('The residual risk from each attacker', heads, rows), isWhole: true };
  for (const { name, bounds } of attackers) {
    const limits = bounds.map((bound) => wordRatedBound(model, bound) ?? wordBound(model, bound));
    yield plain({ names: [name] }, muted(` ${limits.join(', ') || 'has no limit'}`));
  }
}

export function presentScales({ ratings = [] }: Model): Block[] {
  const rows = ratings.map(({ name, levels }) =>
    row([name, [...levels].map(([level, points]) => `${level} ${wordNumber(points)}`).join(', ')]),
  );
  return [
    plain(
      'For each rating, an attack takes the highest level among its steps. The points of these levels add up to its potential. ',
      "The lowest potential of any attack on a goal gives that goal's column in the matrix, and its impact gives the row.",
    ),
    { ...table('The points of each level', ['rating', 'points'], rows), isWhole: true },
  ];
}
