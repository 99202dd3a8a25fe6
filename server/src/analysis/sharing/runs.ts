import { Constraint, Linear, type Point, type Polyhedron, type Rational } from '../../geometry';
import { regionsOf, timeSetOf } from '../timing/regions';
import { AT_ONCE, between, type Span, type TimeSet } from '../timing/span';
import { Timing } from '../timing/timing';
import { AT_START, type Circuit } from './circuit';
import { derivations } from './enumeration';
import { causalOrder, Races } from './races';

/** The runs that have one derivation and meet one condition on the durations. */
export interface Runs {
  readonly counted: readonly number[];
  times(): TimeSet;
  /** The units' durations in one that takes so long. For spans without parameters. */
  lasting(time: Rational): ReadonlyMap<number, Rational> | undefined;
}

// No parameter has a space in its name.
const durationName = (unit: number): string => `duration ${unit}`;
const duration = (unit: number): Linear => Linear.variable(durationName(unit));

/**
 * Every run of a circuit in which exactly these units count, each lasting a time within its span.
 * The other units are taken to fail: their success could only make rivals of what counts.
 * `sought` narrows them as it does derivations.
 */
export function* runsOf(
  circuit: Circuit,
  spans: ReadonlyMap<number, Span>,
  outer: Timing,
  sought?: ReadonlySet<number>,
): Generator<Runs, void> {
  const holding = circuit.holding([...spans.keys()]);
  if (!holding.has(circuit.root)) return;
  const ranges = [...spans].flatMap(([unit, span]) => {
    const convex = span.highs?.length === 1 ? span : { ...span, highs: null };
    return regionsOf([convex], duration(unit))[0].constraints;
  });
  const timing = new Timing(outer.domain.and(ranges), outer.budget);
  if (timing.domain.isEmpty()) return;

  for (const derivation of derivations(circuit, [...spans.keys()], outer.budget, sought)) {
    const order = derivation.units.length === spans.size && causalOrder(derivation);
    if (!order) continue;
    const fold = (unitTimes: (unit: number) => TimeSet, by: Timing): Map<number, TimeSet> => {
      const times = new Map([[AT_START, AT_ONCE]]);
      for (const cell of order) {
        const start = times.get(circuit.cells[cell].start)!;
        const inputs = derivation.chosenInputs(cell).map((input) => times.get(input)!);
        times.set(
          cell,
          spans.has(cell) ? by.sum(start, unitTimes(cell)) : inputs.reduce((a, b) => by.later(a, b), start),
        );
      }
      return times;
    };
    const from = fold((unit) => between(duration(unit), null), timing);
    const times = new Map([...from].map(([cell, [{ lows }]]) => [cell, lows]));

    for (const condition of new Races(derivation, holding, times, timing).conditions()) {
      const raced = new Set(condition.flatMap(({ variables }) => variables));
      const racers = [...spans.keys()].filter((unit) => raced.has(durationName(unit)));
      // The end time grows with each duration, so those in no race need no variable: their spans add up.
      const unitTimes = (unit: number): TimeSet =>
        racers.includes(unit) ? between(duration(unit), duration(unit)) : [spans.get(unit)!];
      yield {
        counted: order,
        times: () =>
          withoutRacers(fold(unitTimes, outer).get(circuit.root)!, condition, racers, spans, outer),
        lasting: (time) => {
          const point = pointAt(time, times.get(circuit.root)!, timing.domain.and(condition));
          return point && new Map([...spans.keys()].map((unit) => [unit, duration(unit).at(point)]));
        },
      };
    }
  }
}

function withoutRacers(
  times: TimeSet,
  condition: readonly Constraint[],
  racers: readonly number[],
  spans: ReadonlyMap<number, Span>,
  timing: Timing,
): TimeSet {
  if (condition.length === 0) return times;
  let regions = regionsOf(times).map((region) => region.and(condition));
  for (const unit of racers) {
    const ranges = regionsOf([spans.get(unit)!], duration(unit));
    regions = regions.flatMap((region) => {
      timing.budget.tick(20 * region.constraints.length);
      return ranges.map((range) => region.and(range).eliminate([durationName(unit)]));
    });
    regions = regions.filter((region) => !region.isEmpty());
  }
  return timeSetOf(regions, timing);
}

/** A point where the greatest of the terms is `time`. */
function pointAt(time: Rational, terms: readonly Linear[], within: Polyhedron): Point | undefined {
  const capped = within.and(terms.map((term) => Constraint.of(term, '<=', Linear.of(time))));
  for (const term of terms) {
    const point = capped.and([Constraint.of(term, '=', Linear.of(time))]).point();
    if (point) return point;
  }
  return undefined;
}
