import { remembered } from '../../../common';
import { compareExtended, min, type Rational, ZERO } from '../../../geometry';
import { type Gate, hasRandomTime, hasType, type Model, type NodeId } from '../../../model';
import type { Chances, Figure } from '../../../probability';
import type { Time } from '../../question';
import type { AttackerChoice } from '../answers';
import type { Study } from '../study';
import { productOf } from './figures';
import { type TimeBounds, spansOf } from './waiting';

/**
 * Gives the figures of a model's modules under choices. The model is the study's own, or a relaxation of it.
 *
 * Where the last input of a PAND can succeed at one moment only, the rest must succeed by then. So the figure is a
 * product, which is exact where a fixed time beside a random one would have to be simulated. With the last moment at
 * which that input can succeed, the same product is an upper bound.
 */
export class Variant {
  private readonly solvers = new Map<string, Chances>();

  /** @param spans Given with a relaxation: when each node can succeed under any choice. */
  constructor(
    private readonly study: Study,
    readonly model: Model = study.model,
    private readonly spans?: ReadonlyMap<NodeId, TimeBounds>,
  ) {}

  figureOf(module: NodeId, time: Time, choice: AttackerChoice, blocked: readonly NodeId[]): Figure {
    const { study } = this;
    const figure = (top: NodeId, by: Time, count?: number): Figure =>
      study.figureOf(study.under(choice, this.chancesOf(top, count)).with({ blocked }), by);
    const { inputs } = study.model.nodes[module];
    const factors: Figure[] = [];
    let count = inputs.length;
    const isStaged = hasType(study.model.nodes[module], 'pand') && study.structure.isSplit(module);
    for (let moment; isStaged && count > 1 && (moment = this.momentOf(inputs.slice(0, count), choice));) {
      factors.push(figure(inputs[--count], time));
      time = min(time, moment);
    }
    return productOf([...factors, figure(module, time, count < inputs.length ? count : undefined)]);
  }

  /**
   * The moment at which the last of these inputs of a PAND succeeds, or in a relaxation the latest such moment.
   * Undefined where the product form does not hold, or would gain nothing.
   */
  private momentOf(inputs: readonly NodeId[], choice: AttackerChoice): Rational | undefined {
    const { study } = this;
    const { structure } = study;
    const last = inputs.at(-1)!;
    if (!structure.below(last).every((id) => structure.isSplit(id))) return undefined;
    const spanOf = (leaf: NodeId): TimeBounds => {
      const { law } = study.lawUnder(leaf, choice);
      return law.kind === 'fixed' ? [law.time, law.time] : [ZERO, 'inf'];
    };
    const [first, moment] = (this.spans ?? spansOf(structure, last, spanOf)).get(last)!;
    if (typeof moment === 'string') return undefined;
    if (this.spans) return moment;
    const others = inputs.slice(0, -1).flatMap((input) => structure.below(input));
    const leaves = others.filter((id) => study.model.nodes[id].kind === 'leaf');
    const isTied = leaves.some((id) => compareExtended(spanOf(id)[1], moment) === 0);
    const isMixed = leaves.some((id) => hasRandomTime(study.model.nodes[id]));
    return isMixed && !isTied && first.equals(moment) ? moment : undefined;
  }

  /** @param count How many of the top's inputs to keep. */
  private chancesOf(top: NodeId, count?: number): Chances {
    const { study, model } = this;
    if (count === undefined && model === study.model) return study.chances(top);
    return remembered(this.solvers, `${top} ${count}`, () => {
      const node = model.nodes[top] as Gate;
      const nodes = count
        ? model.nodes.with(top, { ...node, inputs: node.inputs.slice(0, count) })
        : model.nodes;
      const part = { ...model, nodes, top };
      return this.spans ? study.ceilingOf(part) : study.chancesOf(part);
    });
  }
}
