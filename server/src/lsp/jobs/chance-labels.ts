import { gateRisks, NoMissionError, QuestionError, RefusalError } from '../../analysis';
import { basisSentences, wordFigure, wordTime } from '../../formats/risk';
import { countdown, type Limits, type Measured, measuredBy, type Model, whatToAdd } from '../../model';
import { failureOf } from './failure';
import { hintLabels, type ScenarioLabels } from './hint-labels';

/** Probabilities that take longer wait until the scenarios have had their turn. */
const FIRST_SECONDS = 0.25;
const DIGITS = 3;

/** All that the text shows of one analysis. */
export interface HintLabels {
  readonly top: string;
  /** The hint of each gate that has one, by name. */
  readonly gates: ReadonlyMap<string, string>;
  /** The figures of each gate in full, for its hover. */
  readonly figures: ReadonlyMap<string, string>;
  /** What the probabilities rest on, or why there are none. */
  readonly about?: string;
  /** What the model does not measure, and how to add it. */
  readonly toAdd?: string;
}

interface ChanceLabels {
  readonly top?: string;
  /** Each gate's probability, as a number. */
  readonly gates?: ReadonlyMap<string, string>;
  /** `by time 24`. Absent where there is no limit. */
  readonly by?: string;
  readonly about?: string;
  readonly isDue?: boolean;
}

/** The labels of the scenarios, each led by its probability where the model has any. */
export function* labelsWithChances(model: Model, withGates: boolean, limits: Limits): Generator<HintLabels> {
  const measured = measuredBy(model);
  const left = countdown(limits);
  let chances = measured.probability
    ? chanceLabels(model, { ...limits, seconds: Math.min(FIRST_SECONDS, left().seconds / 2) })
    : {};
  const share = { ...limits, seconds: left().seconds / (chances.isDue ? 2 : 1) };
  let last: ScenarioLabels | undefined;
  for (last of hintLabels(model, withGates, share)) yield joined(measured, chances, last, withGates);
  if (!chances.isDue) return;
  chances = chanceLabels(model, left());
  yield joined(
    measured,
    { ...chances, top: chances.top ?? 'probability not known in time' },
    last!,
    withGates,
  );
}

function chanceLabels(model: Model, limits: Limits): ChanceLabels {
  try {
    const { gates, basis, stopped } = gateRisks(model, { limits });
    const known = [...gates].filter(([, figure]) => figure.complete || !figure.stopped);
    const labels = new Map(known.map(([id, figure]) => [model.nodes[id].name, wordFigure(figure, DIGITS)]));
    const [top, time] = [labels.get(model.nodes[model.top].name), wordTime(basis.time)];
    const by = basis.time === 'inf' ? undefined : time;
    const about = `The probability is that of success ${time}, with the attacker's best choice, no budget and no defense.`;
    return {
      top: top && wordChance(top, by),
      gates: labels,
      by,
      about: [about, ...basisSentences(model, basis)].join(' '),
      isDue: stopped === 'time',
    };
  } catch (error) {
    if (!(error instanceof RefusalError || error instanceof QuestionError)) throw error;
    const top = error instanceof NoMissionError ? 'add a `mission` for a probability' : 'no probability';
    return { top, about: `There is no probability. ${failureOf(error).message}` };
  }
}

function wordChance(figure: string, by?: string): string {
  return by ? `probability ${figure} ${by}` : `probability ${figure}`;
}

function joined(
  measured: Measured,
  chances: ChanceLabels,
  scenarios: ScenarioLabels,
  withGates: boolean,
): HintLabels {
  const [gates, figures] = [new Map<string, string>(), new Map<string, string>()];
  const listed = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(', ');
  for (const name of new Set(
    withGates ? [...scenarios.gates.keys(), ...(chances.gates?.keys() ?? [])] : [],
  )) {
    const [reach, chance] = [scenarios.gates.get(name), chances.gates?.get(name)];
    // Where faults and attacks mix, most gates can happen by themselves, and would have "cost 0, time 0".
    gates.set(name, listed(chance && wordChance(chance), chance && reach?.isFree ? undefined : reach?.hint));
    figures.set(name, listed(chance && wordChance(chance, chances.by), reach?.hover));
  }
  const top = chances.top ? `${chances.top}; ${scenarios.top}` : scenarios.top;
  return { top, gates, figures, about: chances.about, toAdd: whatToAdd(measured) };
}
