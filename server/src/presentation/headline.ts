// How many scenarios there are, of each kind, and the best values among them.
import { plural } from '../common';
import { COST, type Measured, TIME, wordAmount } from '../model';
import { type Apart, hasAttack, type Premises, scenarioCount, showsNone, type Synthesis } from '../questions';
import { listedName } from './names';
import { capitalised } from './words';

/** A count of more digits is rounded. */
const MOST_DIGITS = 18;

/** `45 scenarios: cheapest 180, fastest 11.5` */
export function headlineOf(synthesis: Synthesis, measured: Measured, premises?: Premises): string {
  if (!hasAttack(synthesis))
    return synthesis.stopped ? 'Whether an attack exists is not known' : noAttack(premises);
  const bests = wordBests(synthesis, measured);
  return wordCount(synthesis, 'scenario') + (bests.length === 0 ? '' : `: ${bests.join(', ')}`);
}

/** `5 attacks, cheapest 200, fastest 1; 2 accidents` */
export function headlineApart(
  { attacks, accidents }: Apart,
  measured: Measured,
  premises?: Premises,
): string {
  if (showsNone(attacks) && showsNone(accidents))
    return `no attack or accident is possible${wordScope(premises)}`;
  const ofAttacks = [wordKind(attacks, 'attack'), ...wordBests(attacks, measured)];
  return `${ofAttacks.join(', ')}; ${wordKind(accidents, 'accident')}`;
}

/** What an answer calls its scenarios. */
export function nounOf(premises?: Premises): 'attack' | 'accident' {
  return premises?.kind === 'accident' ? 'accident' : 'attack';
}

/** Only for a search that finished. It does not pass for safety where an accident may remain. */
export function noAttack(premises?: Premises): string {
  const none = `No ${nounOf(premises)} is possible${wordScope(premises)}`;
  const remaining = premises?.accidents && wordRemaining(premises.accidents);
  return remaining ? `${none}, but ${remaining}` : none;
}

/** `2 accidents remain`. Undefined where it is known that none does. */
export function wordRemaining(accidents: Synthesis): string | undefined {
  if (!hasAttack(accidents)) return accidents.stopped && 'accidents may remain';
  const counted = scenarioCount(accidents);
  if (!counted) return 'accidents remain';
  return `${wordKind(accidents, 'accident')} ${counted.count === 1n ? 'remains' : 'remain'}`;
}

/** @param subject Begins the sentence, as in `This leaves`. */
export function accidentsLeftOut(accidents: Synthesis | undefined, subject: string): string[] {
  if (!accidents || showsNone(accidents)) return [];
  const which = scenarioCount(accidents) ? wordKind(accidents, 'accident') : 'the accidents';
  return [`${subject} out ${which}, in which faults alone reach the top.`];
}

/** `2 accidents`, `no accident`, `accidents not counted` */
function wordKind(synthesis: Synthesis, noun: 'attack' | 'accident'): string {
  if (!hasAttack(synthesis)) return synthesis.stopped ? `${noun}s not known` : `no ${noun}`;
  return wordCount(synthesis, noun).toLowerCase();
}

/** `45 scenarios`, `At least 20 scenarios`, `About 1.49e362 scenarios` */
export function wordCount(synthesis: Synthesis, noun: string): string {
  const counted = scenarioCount(synthesis);
  const listed = plural(synthesis.scenarios.length, noun);
  if (!counted) return synthesis.stopped ? `${listed} found so far` : `${capitalised(noun)}s not counted`;
  const digits = counted.count.toString();
  if (digits.length <= MOST_DIGITS) return (counted.atLeast ? 'At least ' : '') + plural(counted.count, noun);
  return `${counted.atLeast ? 'At least' : 'About'} ${digits[0]}.${digits.slice(1, 3)}e${digits.length - 1} ${noun}s`;
}

function wordBests({ cheapest, fastest }: Synthesis, measured: Measured): string[] {
  const { cost, time } = measured;
  return [
    ...(cost && cheapest ? [`cheapest ${wordAmount(measured, COST, cheapest)}`] : []),
    ...(time && fastest ? [`fastest ${wordAmount(measured, TIME, fastest)}`] : []),
  ];
}

function wordScope(premises?: Premises): string {
  if (!premises) return '';
  return (premises.hasOtherGoals ? ` on ${listedName(premises.top)}` : '') + wordConditions(premises);
}

function wordConditions(premises: Premises): string {
  const { where, maxFaults, set, deployed, blocked, skipZeroRates } = premises;
  if (where.length > 0 || maxFaults !== undefined) return ' within these bounds';
  return set.size + premises.defaults.size + deployed.length + blocked.length > 0 || skipZeroRates
    ? ' under these conditions'
    : '';
}
