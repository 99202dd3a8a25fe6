import { ascending } from '../../common';
import type { Budget } from '../../model';
import { type Chance, chanceOf, exactly } from '../chance';
import type { System, Unit } from '../dynamic/system';
import { hasOnlyFixedTimes, ticksOf } from '../dynamic/ticks';
import { atLeast } from '../static/votes';
import type { Solver } from './solver';

/** The chance of each time, in ticks after a node's start. */
type Masses = ReadonlyMap<number, number>;

/** When a node succeeds, when it fails, and the chance that it does neither. */
interface Ending {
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
export const sums: Solver = (system, { budget }) => {
  if (!hasOnlyFixedTimes(system) || !isPlainTree(system)) return undefined;
  const { durations, perUnit, total } = ticksOf(system);
  if (!(total <= Number.MAX_SAFE_INTEGER)) return undefined;
  const ending = budget.attempt(MOST_WORK, () => {
    const endings: Ending[] = [];
    system.units.forEach((unit, id) => {
      const own = unit.law
        ? ofLeaf(unit, durations[id])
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
  const successes = [...ending.successes].map(([ticks, mass]) => ({ time: ticks / perUnit, mass }));
  const missed = totalOf(ending.failures) + ending.endless;
  const mean = missed > 0 ? Infinity : successes.reduce((sum, { time, mass }) => sum + time * mass, 0);
  return {
    at: (deadline) => {
      const chance = { yes: 0, no: missed };
      for (const { time, mass } of successes) chance[time <= deadline ? 'yes' : 'no'] += mass;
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

function ofLeaf({ amount }: Unit, duration: number): Ending {
  if (duration === Infinity) return { successes: NO_MASS, failures: NO_MASS, endless: 1 };
  const at = (mass: number): Masses => (mass > 0 ? new Map([[duration, mass]]) : NO_MASS);
  return { successes: at(amount), failures: at(1 - amount), endless: 0 };
}

function ofGate(unit: Unit, inputs: readonly Ending[], budget: Budget): Ending {
  if (unit.kind === 'sand') return inputs.reduce((a, b) => inTurn(a, b, budget));
  if (unit.kind === 'sor') return flipped(inputs.map(flipped).reduce((a, b) => inTurn(a, b, budget)));
  return together(unit, inputs, budget);
}

/** The second starts when the first succeeds. */
function inTurn(first: Ending, second: Ending, budget: Budget): Ending {
  const following = (masses: Masses): Masses => {
    const result = new Map<number, number>();
    for (const [start, weight] of first.successes) {
      budget.tick(1 + (masses.size >> 2));
      for (const [time, mass] of masses)
        result.set(start + time, (result.get(start + time) ?? 0) + weight * mass);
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
function together({ kind, amount }: Unit, inputs: readonly Ending[], budget: Budget): Ending {
  const times = ascending(
    new Set(inputs.flatMap(({ successes, failures }) => [...successes.keys(), ...failures.keys()])),
  );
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
      ({ yes }, input) => ([none, one] = [none * losses[input].yes, one * losses[input].yes + none * yes]),
    );
    return [chanceOf(one), chanceOf(none + atLeast(2, wins, budget).yes)];
  });
  const [successes, failures] = [0, 1].map((side) =>
    steps(
      times,
      verdicts.map((verdict) => verdict[side]),
    ),
  );
  const rest = 1 - totalOf(successes) - totalOf(failures);
  return {
    successes,
    failures,
    endless: rest > NOISE && inputs.some(({ endless }) => endless > 0) ? rest : 0,
  };
}

/** The chance of a success by each time. */
function running({ successes, failures, endless }: Ending, times: readonly number[]): Chance[] {
  let [yes, no] = [0, totalOf(failures) + endless];
  const chances = times.map((time) => ({ yes: (yes += successes.get(time) ?? 0), no: 0 }));
  for (let place = times.length - 1; place >= 0; place--) {
    chances[place].no = no;
    no += successes.get(times[place]) ?? 0;
  }
  return chances;
}

/** How much a rising chance gains at each time, taken from whichever side has more digits. */
function steps(times: readonly number[], chances: readonly Chance[]): Masses {
  const masses = new Map<number, number>();
  chances.forEach(({ yes, no }, place) => {
    const before = chances[place - 1] ?? chanceOf(0);
    const [larger, smaller] = yes < before.no ? [yes, before.yes] : [before.no, no];
    if (larger - smaller > NOISE * larger) masses.set(times[place], larger - smaller);
  });
  return masses;
}

function flipped({ successes, failures, endless }: Ending): Ending {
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
