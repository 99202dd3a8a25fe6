// The labels that the editor shows in the text.
import { compareExtended, ZERO } from '../geometry';
import { COST, type Measured, measuredBy, TIME, wordAmount } from '../model';
import { hasAttack, type Hints, type Lack, NoMissionError, type Reach, type Synthesis } from '../questions';
import { headlineApart, headlineOf } from './headline';
import { FigureWords, silSentences, wordSil } from './metrics';
import { FEW_DIGITS, wordSettings } from './numbers';
import { basisSentences, defaultSentences, refusalSentence } from './premises';
import { wordGrade } from './ratings';
import { type VerdictLabel, verdictLabels } from './requirements/labels';
import { whatToAdd } from './unmeasured';
import { STOPPED, WHAT_IF, WORKING } from './words';

export interface HintLabels {
  readonly top: string;
  /** The hint of each gate that has one. They go by name, so that they find their gates after an edit. */
  readonly gates: ReadonlyMap<string, string>;
  /** The figures of each gate in full, for its hover. */
  readonly figures: ReadonlyMap<string, string>;
  /** The feasibility and the risk of each goal: for its hint, and for its hover. */
  readonly goals: ReadonlyMap<string, { readonly brief: string; readonly full: string }>;
  readonly requirements: ReadonlyMap<string, VerdictLabel>;
  readonly lacksOnlyMargins?: boolean;
  /** What the figures rest on, or why there are none, and what the model does not measure. */
  readonly about: string;
}

/** @param isWhatIf Whether they follow the conditions of the view, and so are not the file's own. */
export function presentHints(hints: Hints, withGates: boolean, isWhatIf = false): HintLabels {
  const { model, reaches, byAccident, gateLack } = hints;
  const measured = measuredBy(model);
  const chances = hints.chances instanceof Error ? hints.sparedChances : hints.chances;
  const words = chances && new FigureWords(model, chances.basis);
  const by =
    words && (chances.basis.time !== 'inf' || words.metric !== 'unreliability') ? ` ${words.when}` : '';
  const chanceOf = (id: number): string | undefined => {
    const figure = chances?.figures.get(id);
    return figure && `${words!.noun} ${words!.figure(figure, FEW_DIGITS)}`;
  };
  const joined = (parts: readonly (string | undefined)[], separator = ', '): string => {
    const label = parts.filter(Boolean).join(separator);
    return label && isWhatIf ? `${WHAT_IF}${label}` : label;
  };

  const [gates, figures] = [new Map<string, string>(), new Map<string, string>()];
  const waiting = gateLack && (measured.cost || measured.time) ? wordLack(gateLack) : undefined;
  for (const [id, { kind, name }] of withGates ? model.nodes.entries() : []) {
    const [reach, chance] = [reaches.get(id), chanceOf(id)];
    const word = (forCost: string, forTime: string): string | undefined =>
      reach ? withAccident(wordReach(reach, measured, forCost, forTime), reach, byAccident.get(id)) : waiting;
    // Beside a probability, "cost 0, time 0" says nothing.
    const hint = joined([
      chance,
      chance && isFree(reach) && !byAccident.has(id) ? undefined : word('cost', 'time'),
    ]);
    if (kind !== 'gate' || !hint) continue;
    gates.set(name, hint);
    figures.set(name, joined([chance && chance + by, word('lowest cost', 'shortest time')]));
  }
  const chance = chanceOf(model.top);
  const about = [
    ...(isWhatIf ? ['These follow “What if” in the view, until it is reset or closed.'] : []),
    ...defaultSentences(model, hints.defaults),
    ...aboutChances(hints, isWhatIf),
    ...whatToAdd(measured),
  ];
  const top = joined(
    [
      chance ? [chance + by, wordSil(chances!.sil)].filter(Boolean).join(', ') : whyNoChance(hints),
      topLabel(hints, measured),
      wordDefaults(hints),
    ],
    '; ',
  );
  const goals = new Map(
    [...hints.grades].map(([id, graded]) => {
      const [brief, full] = [false, true].map((withPotential) =>
        joined([graded === 'due' ? WORKING : wordGrade(graded, { withPotential })]),
      );
      return [model.nodes[id].name, { brief, full }];
    }),
  );
  const { verification, lacksOnlyMargins } = hints;
  const requirements = verification
    ? verdictLabels(verification, verification.isDue === true, isWhatIf)
    : new Map<string, VerdictLabel>();
  return { top, gates, figures, goals, requirements, lacksOnlyMargins, about: about.join(' ') };
}

/** A hint has room for one value. Its tooltip has the rest. */
function wordDefaults({ model, defaults }: Hints): string | undefined {
  return defaults.size > 1
    ? `with ${defaults.size} defaults`
    : wordSettings(model, defaults)
        .map((one) => `with ${one}`)
        .at(0);
}

function wordLack(lack: Lack): string {
  return lack === 'due' ? WORKING : STOPPED[lack];
}

function topLabel({ top, accidents, topLack }: Hints, measured: Measured): string {
  const headline = (attacks: Synthesis): string =>
    accidents ? headlineApart({ attacks, accidents }, measured) : headlineOf(attacks, measured);
  if (!topLack) return headline(top!);
  return top && hasAttack(top) ? `${wordLack(topLack)} (${headline(top)})` : wordLack(topLack);
}

function whyNoChance({ chances }: Hints): string | undefined {
  if (chances instanceof NoMissionError) return 'add a `mission` for a probability';
  if (chances instanceof Error) return 'no probability';
  return chances && chances.lack !== 'due' ? 'probability not known in time' : undefined;
}

function aboutChances({ model, chances }: Hints, isWhatIf: boolean): string[] {
  if (!chances) return [];
  if (chances instanceof Error) return ['There is no probability.', refusalSentence(chances)];
  const words = new FigureWords(model, chances.basis);
  const rest = isWhatIf ? '' : ', no budget and no defense';
  return [
    `The ${words.noun} is ${words.meaning} ${words.when}, with the attacker's best choice${rest}.`,
    ...silSentences(words.metric, [chances.sil]),
    ...basisSentences(model, chances.basis),
  ];
}

function wordReach(reach: Reach, measured: Measured, forCost: string, forTime: string): string {
  const { cost, time } = measured;
  if (reach === 'unreachable') return 'cannot succeed';
  return [
    cost && `${forCost} ${wordAmount(measured, COST, reach.cheapest)}`,
    time && `${forTime} ${wordAmount(measured, TIME, reach.fastest)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function withAccident(attacks: string, reach: Reach, byAccident = false): string {
  if (!byAccident) return attacks;
  return reach === 'unreachable' ? 'only by accident' : `${attacks || 'by attack'}; or by accident`;
}

function isFree(reach?: Reach): boolean {
  return (
    typeof reach === 'object' &&
    [reach.cheapest, reach.fastest].every((best) => compareExtended(best, ZERO) === 0)
  );
}
