import { COST, isFaultTree, type Measured, TIME, whatToAdd } from '../../model';

export const TO_RISK = '`aftermath risk` gives the probability of the top';

/**
 * Stands in for those of an answer's `measures` that the model does not have.
 * @param instead Where to turn with a model that has probabilities and no costs.
 */
export function unmeasuredSentences(
  measured: Measured,
  measures: readonly string[],
  instead?: string,
): string[] {
  const sentence = whatToAdd({
    cost: measured.cost || !measures.includes(COST),
    time: measured.time || !measures.includes(TIME),
  });
  if (!sentence) return [];
  return instead && isFaultTree(measured) ? [sentence, instead] : [sentence];
}
