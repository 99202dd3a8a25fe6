import { listedName } from '../names';
import { basisSentences } from '../risk/wording';
import { listLines, sentenceLines, tableLines } from '../text/layout';
import { displayRecommendation } from './display';
import { type Case, ownAssumptions } from './sentences';

/** It goes before the plans, which say what both rest on, and ends in an empty line. */
export function* recommendationText(given: Case): Generator<string, void> {
  const { summary, warnings, changes, attacks, notes } = displayRecommendation(given);
  yield* sentenceLines([summary, ...warnings.map((warning) => `Warning: ${warning}`)]);
  const hasAfter = changes.some(({ after }) => after !== null);
  const rows = changes.map(({ label, before, after }) => ({
    cells: after === null ? [before] : [before, after],
    list: [label],
  }));
  if (rows.length > 0)
    yield* ['', ...tableLines([{ cells: hasAfter ? ['before', 'after'] : ['now'], list: [] }, ...rows])];
  if (attacks.after) yield* listLines('The cheapest attack after:', attacks.after.steps.map(listedName));
  const { aim, basis } = given.recommended;
  // Plans by cost say nothing of probabilities.
  const chances = basis && given.asked.aim !== 'probability' ? basisSentences(given.model, basis) : [];
  const isApart = aim === 'probability' && given.asked.aim !== aim && given.model.defenses.length > 0;
  const bridge = isApart
    ? ['What follows goes by cost. --by probability lists what this was chosen from.']
    : [];
  yield* ['', ...sentenceLines([...notes, ...ownAssumptions(given), ...chances]), '', ...bridge];
}
