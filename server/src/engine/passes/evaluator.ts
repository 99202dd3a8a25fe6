import { appendTo, ascending, postOrder, remembered } from '../../common';
import { type Rational, ZERO } from '../../geometry';
import type { LeafRun, NodeId } from '../../model';
import type { Assignment, Endings, Solver, Steps } from '../solvers/solver';
import { type Success, totalsKey } from '../success';
import { exactInstance } from '../times/instance';
import type { Solvers } from './solvers';
import { endingsOf } from './endings';

/** The steps that lie in one module, and the module's successes with them. */
interface Evaluated {
  readonly steps: Steps;
  readonly successes: readonly Success[];
}

const NO_CHILDREN: Steps['children'] = new Map();
const NO_STEPS: readonly NodeId[] = [];
const MOST_RECENT = 1000;

/**
 * The successes of a module, by its steps. Scenarios have parts in common, and searches ask about the same sets.
 * Engines that share a solver share these too.
 */
const recent = new WeakMap<Solver, Map<string, readonly Success[]>>();

/** Works out, exactly and with all parameters, the successes that have a given set of steps. */
export class Evaluator {
  private readonly endings: Endings;

  constructor(private readonly solvers: Solvers) {
    this.endings = endingsOf(solvers, exactInstance(solvers.timing));
  }

  /** The successes of a module with exactly these steps, which lie below it and are in file order. */
  successes(id: NodeId, steps: readonly NodeId[]): readonly Success[] {
    const find = (): readonly Success[] => this.evaluate(id, steps).get(id)?.successes ?? [];
    return this.solvers.structure.isTree ? find() : this.recalled(id, steps, find);
  }

  /**
   * Gives a function from a node to the root's successes with these steps, in just those runs in which the node counts:
   * a gate, or a leaf as forced. Only the modules above that node are solved again.
   */
  forcing(steps: readonly NodeId[]): (node: NodeId) => readonly Success[] {
    const { structure } = this.solvers;
    const done = this.evaluate(structure.root, steps);
    return (forcing) => {
      const [home, ...above] = structure.modulesAbove([forcing]);
      let [child, successes] = [home, this.solve(home, { ...done.get(home)!.steps, forcing })];
      for (const id of above) {
        if (successes.length === 0) break;
        if (isSame(successes, done.get(child)!.successes)) return done.get(structure.root)!.successes;
        const { children, own } = done.get(id)!.steps;
        [child, successes] = [id, this.solve(id, { children: new Map(children).set(child, successes), own })];
      }
      return successes;
    };
  }

  /** What the leaves do in one run with these steps, totals and time, from the top down. There are no parameters. */
  unfold(steps: readonly NodeId[], totals: Success['totals'], duration: Rational): LeafRun[] {
    const { structure, timing } = this.solvers;
    const done = this.evaluate(structure.root, steps);
    // Totals that differ by a parameter may be equal at its value, and are then one success.
    const goal = done
      .get(structure.root)!
      .successes.find((each) => totalsKey(each.totals) === totalsKey(totals))!;
    const leaves: LeafRun[] = [];
    const pending: Assignment[] = [{ id: structure.root, goal, start: ZERO, duration }];
    for (let task; (task = pending.pop());) {
      timing.budget.tick(20);
      for (const part of this.solvers
        .solverOf(task.id)
        .unfold(task, done.get(task.id)?.steps, this.endings)) {
        if ('leaf' in part) leaves.push(part);
        else pending.push(part);
      }
    }
    return leaves;
  }

  /** Solves each module that holds steps, from the bottom up. It stops at the first that cannot succeed. */
  private evaluate(root: NodeId, steps: readonly NodeId[]): ReadonlyMap<NodeId, Evaluated> {
    const { structure, timing } = this.solvers;
    const owns = new Map<NodeId, NodeId[]>();
    for (const step of steps)
      appendTo(owns, structure.modules.has(step) ? step : structure.parentOf(step), step);
    const below = new Map<NodeId, Map<NodeId, readonly Success[]>>();
    const done = new Map<NodeId, Evaluated>();
    for (const id of structure.modulesAbove(steps)) {
      timing.budget.tick(3);
      const share = { children: below.get(id) ?? NO_CHILDREN, own: owns.get(id) ?? NO_STEPS };
      const solve = (): readonly Success[] => this.solve(id, share);
      const childrenOf = (module: NodeId): NodeId[] => [...(below.get(module)?.keys() ?? NO_STEPS)];
      const held = (): NodeId[] =>
        ascending(postOrder([id], childrenOf).flatMap((module) => owns.get(module) ?? NO_STEPS));
      const isQuick = structure.isPlain(id) || id === root;
      const evaluated = { steps: share, successes: isQuick ? solve() : this.recalled(id, held(), solve) };
      done.set(id, evaluated);
      if (evaluated.successes.length === 0 || id === root) break;
      remembered(below, structure.parentOf(id), () => new Map<NodeId, readonly Success[]>()).set(
        id,
        evaluated.successes,
      );
    }
    return done;
  }

  private recalled(id: NodeId, steps: readonly NodeId[], find: () => readonly Success[]): readonly Success[] {
    const known = remembered(recent, this.solvers.solverOf(id), () => new Map<string, readonly Success[]>());
    if (known.size >= MOST_RECENT) known.clear();
    return remembered(known, steps.join(), find);
  }

  private solve(id: NodeId, steps: Steps): readonly Success[] {
    const { solvers } = this;
    return solvers.structure.model.nodes[id].blocked
      ? []
      : solvers.solverOf(id).successes(steps, this.endings);
  }
}

function isSame<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((each, index) => each === b[index]);
}
