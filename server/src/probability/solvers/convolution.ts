import type { Budget } from '../../model';
import { both, type Chance, chanceOf, exactly } from '../chance';
import type { System, Unit } from '../dynamic/system';
import { hasOnlyFixedTimes, Ticks } from '../dynamic/ticks';
import { atLeast } from '../static/votes';
import type { Solver } from './solver';

/** The chance of each time, in ticks after a node's start. */
type Masses = ReadonlyMap<bigint, number>;

/** When a node succeeds, when it fails, and the chance that it does neither. */
interface EndDistribution {
  readonly successes: Masses;
  readonly failures: Masses;
  readonly endless: number;
}

const NO_MASS: Masses = new Map();
/** Beyond so much work there are too many distinct times. */
const MOST_WORK = 3_000_000;
/** A difference below this share of its terms is rounding. */
const NOISE = 1e-12;

/** For trees of fixed times in which no gate minds ties: the distribution of each gate's end, from the bottom up. */
export const convolution: Solver = (system, { budget }) => {
  if (!hasOnlyFixedTimes(system) || !isPlainTree(system)) return undefined;
  const ticks = new Ticks(system);
  const ending = budget.attempt(MOST_WORK, () => {
    const endings: EndDistribution[] = [];
    system.units.forEach((unit, id) => {
      const own = unit.law
        ? ofLeaf(unit, ticks.durations[id])
        : ofGate(
            unit,
            unit.inputs.map((input) => endings[input]),
            budget,
          );
      endings.push(
        unit.blocked ? { ...own, successes: NO_MASS, failures: merged(own.successes, own.failures) } : own,
      );
    });
    return endings[system.outputs[0]];
  });
  if (!ending) return undefined;
  const successes = [...ending.successes].map(([count, mass]) => ({
    count,
    time: ticks.timeOf(count),
    mass,
  }));
  const missed = totalOf(ending.failures) + ending.endless;
  const mean = missed > 0 ? Infinity : successes.reduce((sum, { time, mass }) => sum + time * mass, 0);
  return {
    at: (deadline) => {
      const [chance, last] = [{ yes: 0, no: missed }, ticks.lastBy(deadline)];
      for (const { count, mass } of successes) chance[count <= last ? 'yes' : 'no'] += mass;
      return exactly(chance);
    },
    meanTime: () => ({ low: mean, high: mean, best: mean, method: 'exact', improvable: false }),
    jumps: () => successes.map(({ time }) => time),
  };
};

function isPlainTree({ units }: System): boolean {
  const inputs = units.flatMap((unit) => unit.inputs);
  const isPlain = ({ kind, home }: Unit): boolean =>
    home < 0 && ['leaf', 'vote', 'xor', 'sand', 'sor'].includes(kind);
  // An input that starts before its turn has a parent elsewhere.
  const startsEarly = ({ kind, inputs }: Unit): boolean =>
    (kind === 'sand' || kind === 'sor') && inputs.slice(1).some((input) => units[input].early);
  return (
    units.every(isPlain) &&
    !units.some(startsEarly) &&
    inputs.length === units.length - 1 &&
    new Set(inputs).size === inputs.length
  );
}

function ofLeaf({ coin }: Unit, duration: bigint | undefined): EndDistribution {
  if (duration === undefined) return { successes: NO_MASS, failures: NO_MASS, endless: 1 };
  const at = (mass: number): Masses => (mass > 0 ? new Map([[duration, mass]]) : NO_MASS);
  return { successes: at(coin.yes), failures: at(coin.no), endless: 0 };
}

function ofGate(unit: Unit, inputs: readonly EndDistribution[], budget: Budget): EndDistribution {
  if (unit.kind === 'sand') return inputs.reduce((a, b) => inTurn(a, b, budget));
  if (unit.kind === 'sor') return flipped(inputs.map(flipped).reduce((a, b) => inTurn(a, b, budget)));
  return together(unit, inputs, budget);
}

/** The second starts when the first succeeds. */
function inTurn(first: EndDistribution, second: EndDistribution, budget: Budget): EndDistribution {
  const following = (masses: Masses): Masses => {
    const result = new Map<bigint, number>();
    for (const [start, weight] of first.successes) {
      budget.tick(1 + (masses.size >> 2));
      for (const [time, mass] of masses)
        result.set(start + time, (result.get(start + time) ?? 0) + both(weight, mass));
    }
    return result;
  };
  return {
    successes: following(second.successes),
    failures: merged(first.failures, following(second.failures)),
    endless: first.endless + totalOf(first.successes) * second.endless,
  };
}

/** A vote or an XOR, from the chances that each input has succeeded, and has failed, by each time. */
function together(unit: Unit, inputs: readonly EndDistribution[], budget: Budget): EndDistribution {
  const { kind, amount } = unit;
  const times = [
    ...new Set(inputs.flatMap(({ successes, failures }) => [...successes.keys(), ...failures.keys()])),
  ].sort((a, b) => (a < b ? -1 : 1));
  budget.tick(times.length * inputs.length);
  const [won, lost] = [
    inputs.map((input) => running(input, times)),
    inputs.map((input) => running(flipped(input), times)),
  ];
  const count = inputs.length;
  const verdicts = times.map((_, place): Chance[] => {
    const [wins, losses] = [won, lost].map((each) => each.map((chances) => chances[place]));
    if (kind === 'vote') return [atLeast(amount, wins, budget), atLeast(count - amount + 1, losses, budget)];
    let [none, one] = [1, 0];
    wins.forEach(
      ({ yes }, input) =>
        ([none, one] = [both(none, losses[input].yes), both(one, losses[input].yes) + both(none, yes)]),
    );
    return [chanceOf(one), chanceOf(none + atLeast(2, wins, budget).yes)];
  });
  const [successes, failures] = [0, 1].map((side) =>
    steps(
      times,
      verdicts.map((verdict) => verdict[side]),
    ),
  );
  return { successes, failures, endless: undecided(unit, inputs, budget) };
}

/** The chance that a vote or an XOR never ends. It is a sum of positive terms, as any trace of it makes a mean infinite. */
function undecided({ kind, amount }: Unit, inputs: readonly EndDistribution[], budget: Budget): number {
  if (inputs.every(({ endless }) => endless === 0)) return 0;
  // It stays open while fewer inputs than these have succeeded and failed.
  const [wins, losses] = kind === 'xor' ? [2, inputs.length] : [amount, inputs.length - amount + 1];
  budget.tick((inputs.length * wins * losses) >> 4);
  // By the number of successes so far, and then of failures.
  let chances = Array.from({ length: wins }, () => new Array<number>(losses).fill(0));
  chances[0][0] = 1;
  for (const { successes, failures, endless } of inputs) {
    const [won, lost, before] = [totalOf(successes), totalOf(failures), chances];
    chances = before.map((row, w) =>
      row.map((chance, l) => chance * endless + (before[w - 1]?.[l] ?? 0) * won + (row[l - 1] ?? 0) * lost),
    );
  }
  // An XOR has succeeded when one input has, and all the others have failed.
  if (kind === 'xor') chances[1][losses - 1] = 0;
  return chances.flat().reduce((sum, chance) => sum + chance, 0);
}

/** The chance of a success by each time. */
function running({ successes, failures, endless }: EndDistribution, times: readonly bigint[]): Chance[] {
  let [yes, no] = [0, totalOf(failures) + endless];
  const chances = times.map((time) => ({ yes: (yes += successes.get(time) ?? 0), no: 0 }));
  for (let place = times.length - 1; place >= 0; place--) {
    chances[place].no = no;
    no += successes.get(times[place]) ?? 0;
  }
  return chances;
}

/** How much a rising chance gains at each time, taken from whichever side has more digits. */
function steps(times: readonly bigint[], chances: readonly Chance[]): Masses {
  const masses = new Map<bigint, number>();
  chances.forEach(({ yes, no }, place) => {
    const before = chances[place - 1] ?? chanceOf(0);
    const [larger, smaller] = yes < before.no ? [yes, before.yes] : [before.no, no];
    if (larger - smaller > NOISE * larger) masses.set(times[place], larger - smaller);
  });
  return masses;
}

function flipped({ successes, failures, endless }: EndDistribution): EndDistribution {
  return { successes: failures, failures: successes, endless };
}

function merged(a: Masses, b: Masses): Masses {
  const result = new Map(a);
  for (const [time, mass] of b) result.set(time, (result.get(time) ?? 0) + mass);
  return result;
}

function totalOf(masses: Masses): number {
  let total = 0;
  for (const mass of masses.values()) total += mass;
  return total;
}
