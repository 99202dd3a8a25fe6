import { Linear } from '../geometry';
import { countsWhenForced, type Model, type Weights } from '../model';
import type { Counted } from './pwta';

/** What the nodes weigh together: an entry for each of `Model.weights`. */
export function weigh(model: Model, counted: readonly Counted[]): Weights {
  const share = (weight: string, { node, forced }: Counted): Linear =>
    (forced && !countsWhenForced(weight) ? undefined : model.nodes[node].weights.get(weight)) ?? Linear.zero;
  return new Map(
    model.weights.map((weight) => [weight, Linear.sum(counted.map((each) => share(weight, each)))]),
  );
}
