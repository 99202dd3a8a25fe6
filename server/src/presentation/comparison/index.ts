// What a change to a model does: first what got worse or better, then the scenarios, and then the edits.
import { plural } from '../../common';
import { COST, isMixed, measuredBy, type Model, TIME, wordAmount } from '../../model';
import type { Comparison } from '../../questions';
import { type Block, figure, formula, heading, lead, notes, plain, row, table, warning } from '../blocks';
import { nounOf } from '../headline';
import { listedName, stepNames } from '../names';
import { premiseSentences, refusalSentence } from '../premises';
import { capitalised, stopSentence } from '../words';
import { editRow } from './edits';
import { shiftRow } from './shifts';

export { markedTree, wordDeclared } from './edits';
export { wordReason } from './shifts';

const OUTCOMES: Record<Comparison['outcome'], string> = {
  worse: 'The change makes the model worse.',
  unknown: 'It is not known whether the change makes the model worse.',
  'no worse': 'No verdict or figure is worse.',
};

export function* presentComparison(answer: Comparison): Generator<Block> {
  const { shifts, edits, outcome } = answer;
  yield lead(figure(OUTCOMES[outcome]));
  for (const sentence of comparisonDoubts(answer)) yield warning(sentence);
  const moved = shifts.filter(({ trend }) => trend !== 'same');
  const order = ['worse', 'unknown', 'better'];
  const rows = moved
    .toSorted((a, b) => order.indexOf(a.trend) - order.indexOf(b.trend))
    .map((each) => shiftRow(answer, each));
  if (rows.length > 0)
    yield {
      ...table('What got worse or better', ['of', 'what', 'before', 'after', 'change'], rows),
      isWhole: true,
    };
  const same = shifts.filter(({ trend }) => trend === 'same');
  const verdicts = same.filter(({ aspect }) => aspect === 'verdict').length;
  const counts = Object.entries({ verdict: verdicts, figure: same.length - verdicts }).filter(
    ([, count]) => count > 0,
  );
  if (counts.length > 0)
    yield plain(`Unchanged: ${counts.map(([noun, count]) => plural(count, noun)).join(' and ')}.`);
  yield* scenarioBlocks(answer);
  yield heading('Edits');
  if (edits.length === 0) yield plain('None, but for order, layout, comments or units.');
  else
    yield {
      ...table(
        'What was added, removed or changed',
        ['edit', 'name', 'attributes'],
        edits.map((edit) => editRow(answer, edit)),
      ),
      isWhole: true,
    };
  yield* notes(comparisonPremises(answer));
}

/** The limits and the refusals, each once. */
export function comparisonDoubts({ shifts, gained, stopped }: Comparison): string[] {
  const errors = [...shifts.map(({ reason }) => reason), gained].filter((each) => each instanceof Error);
  return [...(stopped ? [stopSentence(stopped)] : []), ...new Set(errors.map(refusalSentence))];
}

function* scenarioBlocks({ models, premises, gained, lost }: Comparison): Generator<Block> {
  const nouns = models.map((model, side) => (isMixed(model) ? 'scenario' : nounOf(premises[side])));
  const noun = nouns[0] === nouns[1] ? nouns[0] : 'scenario';
  for (const [list, verb, side] of [
    [gained, 'gained', 1],
    [lost, 'lost', 0],
  ] as const) {
    const model = models[side];
    yield heading(`${capitalised(noun)}s ${verb}`);
    if (list instanceof Error) {
      yield plain('Not known, as scenarios are refused.');
      continue;
    }
    const { scenarios, more, stopped } = list;
    const measures = [COST, TIME].filter((name) => measuredBy(model).measures.includes(name));
    const rows = scenarios.map(({ best, steps }) =>
      row([
        ...measures.map((name) => formula(wordAmount(model, name, best.get(name)!))),
        stepNames(model, steps),
      ]),
    );
    const heads = [...measures.map((name) => (name === TIME ? 'least time' : name)), 'steps'];
    if (rows.length > 0) yield { ...table(`The ${noun}s ${verb}`, heads, rows), isWhole: true };
    if (stopped)
      yield plain(stopSentence(stopped, rows.length > 0 ? 'there may be more' : 'there may be some'));
    else if (more) yield plain(`The list is cut at ${plural(rows.length, noun)}.`);
    else if (rows.length === 0) yield plain('None.');
  }
}

/** What both versions rest on is said once. */
function comparisonPremises({ models, premises, shifts }: Comparison): string[] {
  const [was, is] = models.map((model, side) => {
    const readings = shifts.map(({ before, after }) => [before, after][side]);
    const basis = readings.flatMap((reading) => (reading && 'basis' in reading ? reading.basis : [])).at(0);
    return premiseSentences(model, { ...premises[side], open: [], basis });
  });
  const topOf = ({ nodes, top }: Model): string => listedName(nodes[top].name);
  const [from, to] = models.map(topOf);
  const hasGoals = models.some(({ nodes, top }) => nodes.some(({ impact }, id) => impact && id !== top));
  const isBounded = premises.some(({ where, attacker }) => where.length > 0 && attacker === undefined);
  return [
    from !== to ? `The top was ${from}, and is ${to}.` : hasGoals && `The lists are those of ${to}.`,
    ...was.filter((sentence) => is.includes(sentence)),
    ...was.filter((sentence) => !is.includes(sentence)).map((sentence) => `Before: ${sentence}`),
    ...is.filter((sentence) => !was.includes(sentence)).map((sentence) => `After: ${sentence}`),
    models.some(isMixed) &&
      'The best totals are those of attacks. Accidents count in the probability and the lists.',
    premises.some(({ open }) => open.length > 0) &&
      'A figure is given at the values of the open parameters that suit the attacker. Totals are compared at all values.',
    isBounded &&
      shifts.some(({ aspect }) => aspect === 'verdict') &&
      'A bound on a total plays no part in a verdict.',
  ].filter((sentence) => sentence !== false);
}
