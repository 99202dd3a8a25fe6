// How far an answer can be trusted.
import { TIME, type WithUnits } from '../model';
import type { Answer, Figure, MeanTime, Method } from '../questions';
import { type Block, warning } from './blocks';
import { FEW_DIGITS, wordEnds } from './numbers';
import { stopSentence } from './words';

export function incompleteSentences({ complete, stopped, isPartialList }: Answer): string[] {
  if (stopped && isPartialList) return [stopSentence(stopped, 'better choices than these may be missing')];
  if (stopped) return [stopSentence(stopped)];
  return complete
    ? []
    : ['The model has too many states or choices for a close figure, so the answer is incomplete.'];
}

export function incompleteness(answer: Answer): Block[] {
  return incompleteSentences(answer).map((sentence) => warning(sentence));
}

/** Below this, doubles lose their digits. */
const SMALLEST = 1e-290;

/** What kind of figure it is. */
export function wordMethod(figure: Figure | MeanTime, model: WithUnits = {}): string {
  const { method, range } = figure;
  const [low, high] = wordEnds(model, 'time' in figure ? TIME : undefined, range, FEW_DIGITS);
  if (method === 'estimate' && range[1] === Infinity)
    return 'simulated: a rare run may take far longer, or never succeed';
  if (method === 'bounds' && range[1] <= SMALLEST) return 'too small to compute';
  return {
    exact: 'exact',
    order: 'depending on the order in which dependencies act, or whether they give up',
    bounds: 'bounds from a search that was cut short',
    estimate: `simulated: ${low} to ${high} with 95% confidence`,
  }[method];
}

/** From the least certain. */
const OF_SEVERAL: Record<Method, string> = {
  estimate: 'Some figures are simulated, and hold with 95% confidence.',
  bounds: 'Some figures are only bounds, from a search that was cut short.',
  order: 'Some figures depend on the order in which dependencies act.',
  exact: 'The figures are exact.',
};

export function methodSentence(figures: readonly Figure[]): string {
  const used = Object.entries(OF_SEVERAL).find(([name]) => figures.some(({ method }) => method === name));
  return used?.[1] ?? OF_SEVERAL.exact;
}

/** For a table whose rows were chosen by comparing figures. */
export const DOUBTS_OF_CHOICE: Record<Method, string[]> = {
  exact: [],
  order: ['Where the order in which dependencies act matters, the higher probability is taken.'],
  bounds: ['Some probabilities are upper bounds, so a better choice may be missing.'],
  estimate: ['Some probabilities are simulated, so a choice that is slightly better may be missing.'],
};
