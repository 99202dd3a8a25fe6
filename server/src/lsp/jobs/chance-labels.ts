import { gateRisks, hasProbabilities, QuestionError, RefusalError } from '../../analysis';
import { basisSentences, wordFigure, wordTime } from '../../formats/risk';
import { countdown, type Limits, type Model } from '../../model';
import { failureOf } from './failure';
import { hintLabels, type HintLabels } from './hint-labels';

/** Probabilities that take longer wait until the scenarios have had their turn. */
const FIRST_SECONDS = 0.25;
const DIGITS = 3;

interface ChanceLabels extends Partial<HintLabels> {
  readonly isDue?: boolean;
}

/** The labels of the scenarios, each led by its probability where the model has any. */
export function* labelsWithChances(model: Model, withGates: boolean, limits: Limits): Generator<HintLabels> {
  if (!hasProbabilities(model)) {
    yield* hintLabels(model, withGates, limits);
    return;
  }
  const left = countdown(limits);
  let chances = chanceLabels(model, { ...limits, seconds: Math.min(FIRST_SECONDS, left().seconds / 2) });
  const share = { ...limits, seconds: left().seconds / (chances.isDue ? 2 : 1) };
  let last: HintLabels | undefined;
  for (last of hintLabels(model, withGates, share)) yield joined(model, chances, last);
  if (!chances.isDue) return;
  chances = chanceLabels(model, left());
  yield joined(model, { ...chances, top: chances.top ?? 'probability not known in time' }, last!);
}

function chanceLabels(model: Model, limits: Limits): ChanceLabels {
  try {
    const { gates, basis, stopped } = gateRisks(model, { limits });
    const known = [...gates].filter(([, figure]) => figure.complete || !figure.stopped);
    const labels = new Map(
      known.map(([id, figure]) => [model.nodes[id].name, `probability ${wordFigure(figure, DIGITS)}`]),
    );
    const [top, time] = [labels.get(model.nodes[model.top].name), wordTime(basis.time)];
    const about = [
      `The probability is that of success ${time}, with every attack step attempted and no defense.`,
    ];
    return {
      top: top && (basis.time === 'inf' ? top : `${top} ${time}`),
      gates: labels,
      about: [...about, ...basisSentences(model, basis)].join(' '),
      isDue: stopped === 'time',
    };
  } catch (error) {
    if (!(error instanceof RefusalError || error instanceof QuestionError)) throw error;
    return { about: `There is no probability. ${failureOf(error).message}` };
  }
}

function joined(model: Model, chances: ChanceLabels, scenarios: HintLabels): HintLabels {
  // In a plain fault tree, every gate would have "cost 0, time 0".
  const isPlain = model.nodes.every(
    (node) => node.weights.size === 0 && (node.kind !== 'leaf' || node.minTime.isZero),
  );
  const gates = [...scenarios.gates].map(([name, label]): [string, string] => {
    const chance = chances.gates?.get(name);
    return [name, !chance ? label : isPlain ? chance : `${chance}, ${label}`];
  });
  const rest = isPlain ? scenarios.top.replace(': cheapest 0, fastest 0', '') : scenarios.top;
  return {
    top: chances.top ? `${chances.top}; ${rest}` : scenarios.top,
    gates: new Map(gates),
    about: chances.about,
  };
}
