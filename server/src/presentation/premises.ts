// What an answer rests on, and why there is none, in sentences.
import { plural } from '../common';
import { type Extended, max, min, type Point } from '../geometry';
import { COST, lineLabel, type Model, namesOf, type NodeId, otherFileOf, TIME, wordAmount } from '../model';
import { type Basis, type Premises, RefusalError, uncertainDefenses } from '../questions';
import { wordBound, wordRange } from './formulas';
import { accidentsLeftOut, nounOf } from './headline';
import { listedName, naming } from './names';
import { wordNumber, wordSettings } from './numbers';
import { wordRatedBound } from './ratings';
import { RATE_ZERO } from './words';

const MOST_DEFAULTS = 12;

export function premiseSentences(model: Model, premises: Premises): string[] {
  const { deployed, startsUndefended, open, zeroRates, isPaper, basis } = premises;
  const undefended = startsUndefended ? 'The advice starts from no defense.' : 'No defense is deployed.';
  return [
    model.defenses.length > 0 && deployed.length === 0 && undefended,
    startsUndefended === true &&
      deployed.length > 0 &&
      'The advice starts from the defenses that the file has in place.',
    ...choiceSentences(model, premises),
    open.length > 0 && openSentence(model, premises),
    zeroRates.length > 0 && zeroRateSentence(premises),
    isPaper &&
      'This is under the semantics of the paper, in which a gate that has ended takes no more reports.',
    premises.ignoresRepair && 'Scenarios ignore repair, tests and inspections.',
    premises.ignoresRates &&
      'Scenarios ignore `rdep`, so they miss an attack step that only raises a failure rate.',
    ...(basis ? basisSentences(model, basis) : []),
  ].filter((sentence) => sentence !== false);
}

/** How the user has changed the file's own question, and the defaults that it takes. */
export function choiceSentences(model: Model, premises: Premises): string[] {
  const { top, isTopChosen, leftOut, deployed, blocked, set, where } = premises;
  return [
    premises.hasOtherGoals
      ? `This is about ${listedName(top)} alone, and not about the model's other goals.`
      : isTopChosen && `The goal is ${listedName(top)}.`,
    ...naming(
      'The steps before it are left out. In the whole tree, it starts only after',
      namesOf(model, leftOut),
    ),
    deployed.length > 0 && `Deployed: ${deployed.map(listedName).join(', ')}.`,
    ...uncertainDefenses(model, premises).map(
      ({ name, chance }) =>
        `${listedName(name)} works with a chance of ${wordNumber(chance!)}, so it lowers probabilities and removes no scenario.`,
    ),
    blocked.length > 0 && `Blocked: ${blocked.map(listedName).join(', ')}.`,
    ...undefendedSentences(premises),
    set.size > 0 && `Set: ${wordSettings(model, set).join(', ')}.`,
    ...defaultSentences(model, premises.defaults),
    ...kindSentences(premises),
    premises.attacker !== undefined && `The attacker is ${listedName(premises.attacker)}.`,
    where.length > 0 &&
      `Bounds: ${where.map((bound) => wordRatedBound(model, bound) ?? wordBound(model, bound)).join(', ')}.`,
  ].filter((sentence) => sentence !== false);
}

export function defaultSentences(model: Model, defaults: Point): string[] {
  const rest = defaults.size > MOST_DEFAULTS ? ` and ${defaults.size - MOST_DEFAULTS} more` : '';
  const shown = wordSettings(model, [...defaults].slice(0, MOST_DEFAULTS));
  return defaults.size === 0 ? [] : [`By default: ${shown.join(', ')}${rest}.`];
}

/** Which scenarios the answer leaves out. */
export function kindSentences({ kind, maxFaults, accidents }: Premises): string[] {
  return [
    ...accidentsLeftOut(accidents, 'Only attacks are taken. That leaves'),
    ...(kind === 'accident' ? ['Only accidents are taken, in which faults alone reach the top.'] : []),
    ...(maxFaults === undefined
      ? []
      : [`Only scenarios with at most ${plural(maxFaults, 'fault')} are taken.`]),
  ];
}

export function refusalSentence(error: Error): string {
  if (!(error instanceof RefusalError)) return error.message;
  return `${lineLabel(error.origin.line, otherFileOf(error.origin))}: ${error.message}`;
}

export function basisSentences(model: Model, basis: Basis): string[] {
  const about = (ids: readonly NodeId[], words: string): string[] => naming(words, namesOf(model, ids));
  const dormant = (dorm: number): NodeId[] =>
    [...basis.dormancy].flatMap(([id, taken]) => (taken === dorm ? [id] : []));
  return [
    ...(basis.isTimeDefault && basis.time !== 'inf'
      ? [`The model has no \`mission\`, so the time is ${wordAmount(model, TIME, basis.time)}.`]
      : []),
    ...(basis.ignoresRepair ? ['Repair and inspection are ignored.'] : []),
    ...(basis.freesSharedSpares
      ? ['Where a repair frees a spare that several gates want, each is as likely to get it.']
      : []),
    ...about(basis.certain, 'Taken as certain, with neither `prob` nor a random time'),
    ...about(basis.overruled, 'A random time takes the place of `time` or `mintime` on'),
    ...about(dormant(0), 'Taken as `dorm=0`, so that they cannot fail while dormant'),
    ...about(dormant(1), 'Taken as `dorm=1`, so that they fail at their full rate while dormant'),
    ...about(basis.freeSteps, 'Steps of cost 0 are in every attempt'),
    ...about(basis.costlyGates, 'Gates with a cost succeed only in an attempt that pays it'),
  ];
}

function undefendedSentences(premises: Premises): string[] {
  const { measured, undefendedAttack: undefended = premises.undefended } = premises;
  if (undefended === null && premises.undefended) return ['With no defense, there are only accidents.'];
  if (undefended === undefined) return [];
  const noun = nounOf(premises);
  if (undefended === null) return [`With no defense, no ${noun} is possible.`];
  const left =
    measured.cost && noun === 'attack'
      ? `the cheapest attack costs ${wordAmount(measured, COST, undefended)}`
      : `there is an ${noun}`;
  return [`With no defense, ${left}.`];
}

function zeroRateSentence({ zeroRates, skipZeroRates, controls }: Premises): string {
  const steps = plural(zeroRates.length, 'step');
  return skipZeroRates
    ? `Skipped, unless an FDEP forces them: steps with lambda=0 or prob=0. The model has ${zeroRates.length}.`
    : `The model has ${steps} with lambda=0 or prob=0, marked ${RATE_ZERO}. In a fault tree, that is a dummy which only an FDEP can force: ${controls.skipZeroRates} reads it so.`;
}

/** A search that stops early may not have found the ranges, so with no assumption none is claimed. */
function openSentence(model: Model, premises: Premises): string {
  const ranges =
    premises.assumptions.constraints.length > 0
      ? `, within: ${openRanges(model, premises).join(', ')}`
      : `: ${premises.open.join(', ')}`;
  return `Open parameters take the values that suit the attacker${ranges}.`;
}

/** The range of each open parameter, then the assumptions that tie parameters together. */
function openRanges(model: Model, { open, assumptions }: Premises): string[] {
  const ranges = new Map(
    open.map((name): [string, { from: Extended; to: Extended }] => [name, { from: '-inf', to: 'inf' }]),
  );
  const ties = assumptions.constraints.filter(({ variables }) => variables.length > 1);
  for (const bound of assumptions.constraints.flatMap((constraint) => constraint.inequalities())) {
    const [name] = bound.variables;
    const range = bound.variables.length === 1 && ranges.get(name);
    if (!range) continue;
    if (bound.coefficient(name) > 0n) range.from = max(range.from, bound.limitOf(name).constant);
    else range.to = min(range.to, bound.limitOf(name).constant);
  }
  const tied = new Set(ties.flatMap(({ variables }) => variables));
  return [
    ...[...ranges]
      .filter(([name, { from, to }]) => !tied.has(name) || from !== '-inf' || to !== 'inf')
      .map(([name, range]) => wordRange(model, name, { ...range, includesFrom: true, includesTo: true })),
    ...ties.map((tie) => wordBound(model, tie)),
  ];
}
