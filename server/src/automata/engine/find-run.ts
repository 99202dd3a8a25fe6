import { Constraint, Linear, type Point, Polyhedron, type Rational, ZERO } from '../../geometry';
import {
  type Budget,
  type LeafRun,
  type Model,
  type NodeId,
  sameTotals,
  TOTAL_TIME,
  type Weights,
  Wiring,
} from '../../model';
import { complete, type TimedTransition } from './completion';
import type { State } from './component';
import { JUST_NOW, Machine } from './machine';
import { tallyOf } from './scenarios';
import { StateSpace, type Successor } from './state-space';
import { StateTable } from './state-table';
import { NOW, originName, type Zone } from './zones';

export interface RunOptions {
  /** Taken as the top, and started at time 0. */
  readonly root?: NodeId;
  readonly budget: Budget;
  readonly time: Rational;
  /** The totals are in the same weight parameters as the model's weights. */
  readonly goal: { readonly steps: readonly NodeId[]; readonly totals: Weights };
}

interface Path {
  readonly last: Successor;
  readonly before?: Path;
}

/**
 * One run in which the root succeeds with the goal's steps and totals at exactly the given time, as the leaves that have ended by then,
 * by start time. Undefined when there is none. The model's times must hold no parameter. Throws `Stopped` at a limit.
 */
export function findRun(
  model: Model,
  { root = model.top, budget, time, goal }: RunOptions,
): LeafRun[] | undefined {
  const machine = new Machine(new Wiring(model, root), 'default', budget);
  const steps = new Set(goal.steps);
  const fits = (state: State, reached: boolean): boolean => {
    const sure = tallyOf(machine, machine.counted(state, reached ? machine.root : machine.top));
    if (!sure.steps.every((step) => steps.has(step))) return false;
    return !reached || (sure.steps.length === steps.size && sameTotals(sure.totals, goal.totals));
  };
  const aim = { budget, deadline: time, assumptions: Polyhedron.universe };
  // Most runs need no success that does not count, and those are far fewer to search.
  for (const allowed of [steps, undefined]) {
    const space = new StateSpace(machine, { ...aim, steps: allowed });
    const path = pathTo(space, time, fits);
    if (path) return complete(space, timed(path, time), time, budget);
  }
  return undefined;
}

/** Searches depth first for a path to the goal. Zones are not merged, so that each is reached by one path. */
function pathTo(
  space: StateSpace,
  time: Rational,
  fits: (state: State, reached: boolean) => boolean,
): Path | undefined {
  const first = space.first();
  if (!first) return undefined;
  const end = new Map([[TOTAL_TIME, time]]);
  const visited = new StateTable<Zone>();
  const open = (path: Path): [Path, Iterator<Successor, void>] => [
    path,
    space.successors(path.last.state, [path.last.zone]),
  ];
  const stack = [open({ last: first })];
  while (stack.length > 0) {
    const [before, successors] = stack[stack.length - 1];
    const { value: last } = successors.next();
    if (!last) stack.pop();
    if (!last || !fits(last.state, last.reached)) continue;
    if (last.reached) {
      if (last.zone.set.contains(end)) return { last, before };
      continue;
    }
    const known = visited.at(last.state);
    if (known.some(({ set }) => set.includes(last.zone.set))) continue;
    known.push(last.zone);
    stack.push(open({ last, before }));
  }
  return undefined;
}

/** Picks the time of each move, from the last to the first. Every point of a zone is reachable, so that never fails. */
function timed(path: Path, time: Rational): TimedTransition[] {
  const moves: TimedTransition[][] = [];
  let point: Point = new Map([[TOTAL_TIME, time]]);
  for (let rest: Path | undefined = path; rest; rest = rest.before) {
    const { departure, origins, frozen, taken } = rest.last;
    const valueOf = (name: string): Linear => Linear.of(point.get(name) ?? ZERO);
    const fixed = origins.map((old, index) =>
      Constraint.of(
        old === JUST_NOW ? NOW : Linear.variable(originName(old)),
        '=',
        valueOf(originName(index + 1)),
      ),
    );
    point = departure.set
      .and([...fixed, Constraint.of(NOW, frozen ? '=' : '<=', valueOf(TOTAL_TIME))])
      .point()!;
    moves.push(taken.map((transition) => ({ transition, time: point.get(TOTAL_TIME)! })));
  }
  return moves.reverse().flat();
}
