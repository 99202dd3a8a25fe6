// Where it matters that a defense makes a leaf slower.
import { remembered } from '../../common';
import type { Attack, Engine } from '../../engine';
import type { Constraint } from '../../geometry';
import {
  COST,
  hasType,
  isMonotone,
  type NodeId,
  ratedMeasureIn,
  ratedMeasures,
  readsOrder,
  TIME,
  TOTAL_TIME,
  totalOf,
} from '../../model';
import { isDeadline } from './splitting';

/**
 * A delay acts on its leaf's scope: the first module on the way down to the leaf that is no plain AND, OR, vote or
 * sequence. That is the leaf itself in a tree of those gates. An attack that does not use the scope is left as it is.
 */
export class Delays {
  private readonly scopes = new Map<NodeId, NodeId>();
  private readonly kinds = new Map<NodeId, 'orderly' | 'unordered' | 'racing'>();
  private readonly isTimeRead: boolean;

  constructor(
    private readonly engine: Engine,
    private readonly measure: string,
  ) {
    const { structure, problem } = engine;
    this.isTimeRead =
      measure === TIME || problem.filters.some(({ variables }) => variables.includes(TOTAL_TIME));
    const passes = (id: NodeId): boolean =>
      this.scopes.get(id) === id &&
      structure.isPlain(id) &&
      !structure.isRace(id) &&
      hasType(structure.model.nodes[id], 'and', 'or', 'vot', 'sand', 'spare', 'fdep');
    const inner = structure.nodes.filter((id) => !structure.modules.has(id));
    for (const id of [...structure.order.toReversed(), ...inner]) {
      const parent = structure.parentOf(id);
      this.scopes.set(id, parent < 0 || passes(parent) ? id : this.scopes.get(parent)!);
    }
  }

  /** Whether a delay of the leaf can change the best attack at all. */
  matters(leaf: NodeId): boolean {
    return this.scopes.has(leaf) && (this.isTimeRead || this.kindAt(leaf) === 'racing');
  }

  /** Whether it can only make attacks later, and by no more than itself. */
  onlySlows(leaf: NodeId): boolean {
    const { filters } = this.engine.problem;
    return this.kindAt(leaf) === 'orderly' && filters.every((filter) => filter.coefficient(TOTAL_TIME) <= 0n);
  }

  /** Tells whether a delay of a leaf can change this attack. */
  reaches({ steps, counted }: Attack): (leaf: NodeId) => boolean {
    const used = new Set([...steps, ...counted].map((id) => this.scopes.get(id)));
    return (leaf) => used.has(this.scopes.get(leaf));
  }

  /** In an `unordered` scope, times do not decide which attacks exist, but a delay may still make one sooner. */
  private kindAt(leaf: NodeId): 'orderly' | 'unordered' | 'racing' {
    const { engine, measure } = this;
    const { structure, problem } = engine;
    const { nodes } = structure.model;
    const scope = this.scopes.get(leaf)!;
    return remembered(this.kinds, scope, () => {
      const ids = structure.nodesBelow(scope);
      if (ids.length > 1 && ids.some((id) => structure.unaided.has(id))) return 'racing';
      const areMonotone = ids.every((id) => isMonotone(nodes[id]));
      if (ids.every((id) => structure.isPlain(id) && !readsOrder(nodes[id])))
        return areMonotone ? 'orderly' : 'unordered';
      // Among shared nodes, times decide which steps and gates count. That is harmless while fewer steps are better.
      const isPaidForOnce = (id: NodeId): boolean => {
        const cost = structure.weight(id, COST);
        return cost.isConstant && (nodes[id].kind === 'leaf' ? !cost.constant.lt(0) : cost.isZero);
      };
      const isUntied = (id: NodeId): boolean => structure.wiring.sideCauses(id).length === 0;
      const isRated = ratedMeasures(problem.model).includes(measure);
      const favoursFewer = (filter: Constraint): boolean =>
        isDeadline(filter) ||
        ratedMeasureIn(problem.model, filter) !== undefined ||
        (isRated && filter.isUpperBoundOn(totalOf(COST)));
      const isHarmless = (isRated || [COST, TIME].includes(measure)) && problem.filters.every(favoursFewer);
      return areMonotone && isHarmless && ids.every((id) => isUntied(id) && isPaidForOnce(id))
        ? 'orderly'
        : 'racing';
    });
  }
}
