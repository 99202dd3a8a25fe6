import type { Budget } from '../../model';
import { both, SURELY } from '../chance';
import { Calculus, constant, type Curve, ZERO_CURVE } from '../distributions/curves';
import { Endings } from '../distributions/endings';
import { Mesh } from '../distributions/mesh';
import type { RandomLaw } from '../types';
import { CHOICE, type Scheduler } from './chain';
import type { LumpedChain } from './lumped';

const FLOOR = 1e-300;

/**
 * The mean of a value of the state, as a curve of the time that is left, from the last states back to the first.
 * It takes choices, and rates however far apart. Each state costs as much as thousands of steps of uniformisation.
 */
export function backward(
  chain: LumpedChain,
  valueOf: (node: number) => number,
  pick: Scheduler,
  budget: Budget,
): Curve {
  const stayOf = (rate: number): RandomLaw => ({ kind: 'exponential', rate, phases: 1 });
  const mesh = new Mesh(chain.exits.filter((exit) => exit > 0).map(stayOf));
  const calculus = new Calculus({ mesh, floor: FLOOR, budget }, Number);
  const endings = new Endings(calculus);
  const curves: Curve[] = [];
  chain.kinds.forEach((kind, node) => {
    const [start, end, exit] = [chain.starts[node], chain.starts[node + 1], chain.exits[node]];
    const targets = Array.from(chain.targets.subarray(start, end), (target) => curves[target]);
    const next = targets.every((curve) => curve === ZERO_CURVE)
      ? ZERO_CURVE
      : calculus.pointwise(
          targets.map((curve) => calculus.quick(curve, false)),
          (values) =>
            kind === CHOICE
              ? values.reduce((a, b) => pick(a, b))
              : values.reduce(
                  (sum, value, edge) => sum + both(value, chain.weights[start + edge] / (exit || 1)),
                  0,
                ),
        );
    if (chain.isInstant(node)) return curves.push(next);
    const own = valueOf(node) === 0 ? ZERO_CURVE : constant(valueOf(node));
    if (exit === 0) return curves.push(own);
    const { success, running } = endings.ofRandomTime(stayOf(exit), SURELY);
    return curves.push(
      calculus.sum(
        calculus.product(running, own),
        calculus.convolved(success, () => 1, next, false),
      ),
    );
  });
  return curves[chain.initial];
}
