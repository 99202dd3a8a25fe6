import { remembered } from '../../common';
import {
  type Extended,
  type Linear,
  max,
  min,
  negate,
  ONE,
  rational,
  type Rational,
  sign,
  upperSum,
  ZERO,
} from '../../geometry';
import { hasType, type NodeId } from '../../model';
import type { Structure } from '../structure';
import { lowest } from '../times/comparisons';
import type { Timing } from '../times/timing';

const FEW_LEAVES = rational(8);
const WORK_FOR_FEW = 1_000_000;

/** Cheap bounds that hold for every scenario and all parameter values. */
export class Extremes {
  private readonly signs = new Map<string, { negative: boolean; positive: boolean }>();
  private readonly sums = new Map<string, ReadonlyMap<NodeId, Extended>>();
  private durations?: ReadonlyMap<NodeId, Rational>;

  constructor(
    private readonly structure: Structure,
    private readonly timing: Timing,
  ) {}

  lowest(value: Linear): Extended {
    return lowest(value, this.timing.domain);
  }

  highest(value: Linear): Extended {
    return negate(this.lowest(value.negated()));
  }

  /** Whether any node's weight can be below zero, and whether above. */
  signsOf(weight: string): { negative: boolean; positive: boolean } {
    return remembered(this.signs, weight, () => {
      const amounts = this.structure.nodes.map((id) => this.structure.weight(id, weight));
      const isBelowZero = (value: Extended): boolean => typeof value === 'string' || sign(value) < 0;
      return {
        negative: amounts.some((amount) => isBelowZero(this.lowest(amount))),
        positive: amounts.some((amount) => isBelowZero(this.lowest(amount.negated()))),
      };
    });
  }

  /** No success of the module is quicker. */
  leastDuration(id: NodeId): Rational {
    return (this.durations ??= this.findLeastDurations()).get(id)!;
  }

  /** No scenario of the module needs longer: it is the sum of every `mintime` below. */
  longestWait(id: NodeId): Extended {
    const { nodes } = this.structure.model;
    return this.sumBelow(id, 'mintime', (node) =>
      nodes[node].kind === 'leaf' ? this.highest(nodes[node].minTime) : ZERO,
    );
  }

  /** Whether every leaf of the module can take any time. */
  isUntimed(id: NodeId): boolean {
    const { nodes } = this.structure.model;
    const timed = this.sumBelow(id, 'timed', (node) =>
      nodes[node].kind === 'leaf' && (nodes[node].maxTime || !nodes[node].minTime.isZero) ? 'inf' : ZERO,
    );
    return timed !== 'inf';
  }

  /**
   * The work to allow for going through all step sets of a module. One of few leaves has few of them, and gets more than
   * the usual: however long each takes, a search would come to most.
   */
  workFor(id: NodeId, usual: number): number {
    const { nodes } = this.structure.model;
    const leaves = this.sumBelow(id, 'leaves', (node) => (nodes[node].kind === 'leaf' ? ONE : ZERO));
    return (leaves as Rational).gt(FEW_LEAVES) ? usual : WORK_FOR_FEW;
  }

  /** The sum, over a module and all below it, of something that is never negative. `key` names it. */
  sumBelow(id: NodeId, key: string, amountOf: (node: NodeId) => Extended): Extended {
    const { structure } = this;
    const sums = remembered(this.sums, key, () => {
      const found = new Map<NodeId, Extended>();
      const add = (module: NodeId, amount: Extended): void => {
        const sum = found.get(module) ?? ZERO;
        found.set(module, upperSum(sum, amount));
      };
      for (const node of structure.nodes)
        add(structure.modules.has(node) ? node : structure.parentOf(node), amountOf(node));
      for (const module of structure.order) add(structure.parentOf(module), found.get(module)!);
      return found;
    });
    return sums.get(id)!;
  }

  private findLeastDurations(): Map<NodeId, Rational> {
    const { structure } = this;
    const least = new Map<NodeId, Rational>();
    for (const id of structure.order) {
      const node = structure.model.nodes[id];
      const inputs = structure.childrenOf(id).map((child) => least.get(child)!);
      const add = (a: Rational, b: Rational): Rational => a.add(b);
      const join = hasType(node, 'sand', 'spare') ? add : hasType(node, 'and', 'pand') ? max : min;
      if (!structure.isPlain(id)) least.set(id, ZERO);
      else
        least.set(id, node.kind === 'leaf' ? (this.lowest(node.minTime) as Rational) : inputs.reduce(join));
    }
    return least;
  }
}
