import { Linear } from '../geometry';
import type { Measure, Model, Weights } from '../model';
import type { Counted } from './pwta';

/** The sums of the nodes' weights, with an entry for each of `Model.weights`. */
export function weigh(model: Model, counted: readonly Counted[]): Weights {
  const share = (weight: Measure, { node, forced }: Counted): Linear =>
    (forced && !weight.countsWhenForced ? undefined : model.nodes[node].weights.get(weight.name)) ??
    Linear.zero;
  return new Map(
    model.weights.map((weight) => [weight.name, Linear.sum(counted.map((each) => share(weight, each)))]),
  );
}
