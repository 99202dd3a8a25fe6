// Which of the best attacks each defense stops.
import { type Model, wordAmount } from '../model';
import type { Coverage } from '../questions';
import { about, type Block, formula, heading, muted, row, type Span, table } from './blocks';
import { stepNames } from './names';

const COLUMNS = [
  ['stops', 'stops'],
  ['mayStop', 'may stop'],
  ['hardens', 'hardens'],
] as const;

/** @param measure That by which the attacks are the best, unless the model has no values for it. */
export function* presentCoverage(
  model: Model,
  { attacks, defenses }: Coverage,
  measure?: string,
): Generator<Block> {
  yield heading('What each defense does to the best attacks');
  yield about(
    'Each defense is taken by itself. An attack that it hardens is still possible, but worse for the attacker.',
  );
  yield table(
    'The best attacks',
    ['attack', ...(measure ? [measure] : []), 'steps'],
    attacks.map(({ steps, best }, at) =>
      row([
        `#${at + 1}`,
        ...(measure ? [formula(wordAmount(model, measure, best))] : []),
        stepNames(model, steps),
      ]),
    ),
  );
  const columns = COLUMNS.filter(
    ([field]) => field === 'stops' || defenses.some((each) => each[field].length > 0),
  );
  const cell = (places: readonly number[]): Span =>
    places.map((at) => `#${at + 1}`).join(' ') || muted('none');
  yield table(
    'The attacks that each defense stops',
    [...columns.map(([, head]) => head), 'defense'],
    defenses.map((each) => row([...columns.map(([field]) => cell(each[field])), { names: [each.name] }])),
  );
}
