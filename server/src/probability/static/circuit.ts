import { combinations, remembered } from '../../common';
import { type BooleanCircuit, LEAF, ProbabilityDiagram } from '../../diagrams';
import { type Budget, type Gate, type NodeId, successesNeeded } from '../../model';
import { both, type Chance, NEVER, SURELY, UNDERFLOW } from '../chance';
import type { JointOutcome } from '../solvers';
import type { Cluster, StructureFunction } from './structure-function';
import type { Sensitivity } from './votes';

/** A difference of less than this share of its terms has lost too many digits. */
const CANCELLED = 1e-6;

/** The chances of a circuit's children, and the joint outcomes of each of its clusters. */
export interface Inputs {
  readonly children: readonly Chance[];
  readonly outcomes: readonly (readonly JointOutcome[])[];
}

/**
 * A static module with sharing, as a decision diagram over its children and the outputs of its clusters.
 * The outputs of one cluster depend on each other, so the diagram is evaluated once for each way in which they can stand.
 */
export class StaticCircuit {
  readonly children: readonly NodeId[];
  readonly clusters: readonly Cluster[];
  /** False where it holds a negation. */
  readonly isMonotone: boolean;
  /** Room for the chances of its cells, which each evaluation writes over. The children come first. */
  readonly variables: { readonly holds: Float64Array; readonly fails: Float64Array };
  /** The node of each cell. The children come first. */
  private readonly nodes: readonly NodeId[];
  private readonly outputCells: readonly (readonly number[])[];
  private readonly circuit: BooleanCircuit;
  private readonly diagrams = new Map<boolean, ProbabilityDiagram | undefined>();

  constructor(
    structure: StructureFunction,
    root: NodeId,
    private readonly budget: Budget,
  ) {
    const { own, children } = structure.modules.contentsOf(root);
    this.children = children;
    this.clusters = own.flatMap((id) => structure.clusters.get(id) ?? []);
    this.nodes = [...children, ...own.filter((id) => !structure.clusters.has(id))];
    this.variables = {
      holds: new Float64Array(this.nodes.length),
      fails: new Float64Array(this.nodes.length),
    };
    const cellOf = new Map(this.nodes.map((id, cell) => [id, cell]));
    this.outputCells = this.clusters.map(({ outputs }) => outputs.map((id) => cellOf.get(id)!));
    const outputs = new Set(this.outputCells.flat());
    const cells = this.nodes.map((id, cell) => {
      if (cell < children.length || outputs.has(cell)) return LEAF;
      const gate = structure.nodes[id] as Gate;
      return {
        inputs: gate.inputs.map((input) => cellOf.get(input)!),
        needs: successesNeeded(gate),
        hasVariable: false,
        negates: gate.type === 'not',
      };
    });
    this.isMonotone = !cells.some(({ negates }) => negates);
    this.circuit = { cells, root: cellOf.get(root)! };
  }

  /** Undefined when it does not fit in memory. */
  diagram(everyCell = false): ProbabilityDiagram | undefined {
    return remembered(this.diagrams, everyCell, () =>
      ProbabilityDiagram.of(this.circuit, this.budget, { everyCell }),
    );
  }

  ofRoot(inputs: Inputs): Chance {
    const chance = this.sumOverCases(inputs);
    return chance.yes === 0 && this.sumOverCases(this.evened(inputs)).yes > 0
      ? { ...chance, yes: UNDERFLOW }
      : chance;
  }

  /** Of each node. It needs `diagram(true)`. */
  ofNodes(inputs: Inputs): Map<NodeId, Chance> {
    const chances = this.sumsOverCases(inputs);
    let possible: Map<NodeId, Chance> | undefined;
    for (const [id, { yes, no }] of chances) {
      if (yes === 0 && (possible ??= this.sumsOverCases(this.evened(inputs))).get(id)!.yes > 0)
        chances.set(id, { yes: UNDERFLOW, no });
    }
    return chances;
  }

  private sumsOverCases(inputs: Inputs): Map<NodeId, Chance> {
    const chances = new Map<NodeId, Chance>();
    this.forEachCase(inputs, (variables, weight) => {
      for (const [cell, { holds, fails }] of this.diagram(true)!.ofCells(variables)) {
        const { yes = 0, no = 0 } = chances.get(this.nodes[cell]) ?? {};
        chances.set(this.nodes[cell], { yes: yes + weight * holds, no: no + weight * fails });
      }
    });
    return chances;
  }

  /** The root's sensitivity to each child. */
  sensitivities(inputs: Inputs): Sensitivity[] {
    const slopes = inputs.children.map(() => 0);
    this.forEachCase(inputs, (variables, weight) => {
      const factors = this.diagram()!.birnbaum(variables, this.budget);
      slopes.forEach((_, cell) => (slopes[cell] += weight * factors[cell]));
    });
    const whole = this.ofRoot(inputs).yes;
    return slopes.map((slope, cell) => {
      const rest = whole - slope * inputs.children[cell].yes;
      if (rest >= CANCELLED * whole) return { slope, without: rest };
      this.budget.tick(this.diagram()!.work);
      return {
        slope,
        without: this.ofRoot({ ...inputs, children: inputs.children.with(cell, { yes: 0, no: 1 }) }).yes,
      };
    });
  }

  private sumOverCases(inputs: Inputs): Chance {
    const chance = { yes: 0, no: 0 };
    this.forEachCase(inputs, (variables, weight) => {
      const { holds, fails } = this.diagram()!.ofRoot(variables);
      chance.yes += weight * holds;
      chance.no += weight * fails;
    });
    return chance;
  }

  private forEachCase(
    { children, outcomes }: Inputs,
    visit: (variables: { holds: Float64Array; fails: Float64Array }, weight: number) => void,
  ): void {
    const { holds, fails } = this.variables;
    children.forEach(({ yes, no }, cell) => {
      holds[cell] = yes;
      fails[cell] = no;
    });
    if (outcomes.length === 0) return visit(this.variables, 1);
    for (const chosen of combinations(outcomes)) {
      this.budget.tick(this.diagram()!.work);
      let weight = 1;
      chosen.forEach(({ mask, probability }, cluster) => {
        weight = both(weight, probability);
        this.outputCells[cluster].forEach(
          (cell, bit) => (fails[cell] = 1 - (holds[cell] = (mask >> bit) & 1)),
        );
      });
      visit({ holds, fails }, weight);
    }
  }

  /** The inputs with each possible outcome at chance 1. A result of 0 from these cannot happen, and is no underflow. */
  private evened(inputs: Inputs): Inputs {
    const evened = ({ yes, no }: Chance): Chance =>
      yes === 0 ? NEVER : this.isMonotone || no === 0 ? SURELY : { yes: 1, no: 1 };
    return { ...inputs, children: inputs.children.map(evened) };
  }
}
