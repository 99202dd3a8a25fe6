import { strongComponents } from '../../common';
import type { Edges } from './chain';
import type { Generator } from './generator';

/** States that can all reach each other. A state's place is its index in `states`. */
export interface Class {
  readonly states: Int32Array;
  /** The edges within it, by the place of their target. Their `targets` are the places of their sources. */
  readonly inward: Edges;
  /** By place: the rate to other classes, and to any state. */
  readonly leaks: Float64Array;
  readonly exits: Float64Array;
}

/** Each class comes before those that it leads to. `classOf` has the index of each state's. */
export function classesOf(generator: Generator): { classes: Class[]; classOf: Int32Array } {
  const { starts, targets } = generator.rates;
  const targetsOf = (state: number): Int32Array => targets.subarray(starts[state], starts[state + 1]);
  const groups = strongComponents(generator.size, targetsOf).reverse();
  const [classOf, places] = [new Int32Array(generator.size), new Int32Array(generator.size)];
  groups.forEach((states, number) =>
    states.forEach((state, place) => {
      classOf[state] = number;
      places[state] = place;
    }),
  );
  return { classes: groups.map((states) => classOfStates(generator, states, classOf, places)), classOf };
}

function classOfStates(
  { rates, exits }: Generator,
  states: Int32Array,
  classOf: Int32Array,
  places: Int32Array,
): Class {
  const [starts, leaks] = [new Int32Array(states.length + 1), new Float64Array(states.length)];
  const forEachEdge = (visit: (from: number, to: number, rate: number) => void): void =>
    states.forEach((state, place) => {
      for (let edge = rates.starts[state]; edge < rates.starts[state + 1]; edge++) {
        const target = rates.targets[edge];
        visit(place, classOf[target] === classOf[state] ? places[target] : -1, rates.weights[edge]);
      }
    });
  forEachEdge((from, to, rate) => (to < 0 ? (leaks[from] += rate) : starts[to + 1]++));
  for (let place = 0; place < states.length; place++) starts[place + 1] += starts[place];
  const [targets, weights, next] = [
    new Int32Array(starts[states.length]),
    new Float64Array(starts[states.length]),
    starts.slice(),
  ];
  forEachEdge((from, to, rate) => {
    if (to < 0) return;
    targets[next[to]] = from;
    weights[next[to]++] = rate;
  });
  return {
    states,
    inward: { starts, targets, weights },
    leaks,
    exits: Float64Array.from(states, (state) => exits[state]),
  };
}
