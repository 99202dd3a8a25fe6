// Finds an attack that breaks a bound on a weight by searching only at a few values of the weight's parameters.
//
// Where those decide nothing else, the best total is a minimum or maximum of linear functions. So if any values in a
// convex piece break the bound, so does the attack that is best at a corner, or steepest along an endless edge. A total
// that only touches the bound does so on a whole face, and so at any point inside that.
import { remembered } from '../../common';
import type { Engine } from '../../engine';
import { Constraint, Linear, ONE, type Point, Polyhedron } from '../../geometry';
import { type NodeId, relevantNodes, totalOf } from '../../model';

/** A box of this many parameters has 81 faces. */
const MOST_PARAMETERS = 4;

export class Probes {
  private readonly found = new Map<string, readonly NodeId[] | undefined>();

  private constructor(
    private readonly engine: Engine,
    private readonly weight: string,
    private readonly names: readonly string[],
  ) {}

  /** Undefined where the weight has no parameter or too many, or where they have a say in which attacks there are. */
  static of(engine: Engine, weight: string): Probes | undefined {
    const { problem, domain } = engine;
    const nodes = relevantNodes(problem.model).map((id) => problem.model.nodes[id]);
    const parametersIn = (name: string): string[] =>
      nodes.flatMap(({ weights }) => [...(weights.get(name)?.terms.keys() ?? [])]);
    const names = [...new Set(parametersIn(weight))];
    if (names.length === 0 || names.length > MOST_PARAMETERS) return undefined;
    const isFiltered = ({ name }: { name: string }): boolean =>
      problem.filters.some(({ variables }) => variables.includes(totalOf(name)));
    const isFree =
      problem.model.weights.filter(isFiltered).every(({ name }) => parametersIn(name).length === 0) &&
      [...domain.about(names).variables].every((name) => names.includes(name));
    return isFree ? new Probes(engine, weight, names) : undefined;
  }

  /** Step sets among which is one that breaks the bound in the piece, if any does. */
  *stepsFor(piece: Polyhedron): Generator<readonly NodeId[], void> {
    const { engine, names } = this;
    const isOwn = ({ variables }: Constraint): boolean => variables.some((name) => names.includes(name));
    const others = Polyhedron.of(piece.constraints.filter((each) => !isOwn(each)));
    const own = engine.domain.about(names).and(piece.constraints.filter(isOwn));
    const box = names.flatMap((name) =>
      [ONE, ONE.neg()].map((side) => Constraint.of(Linear.variable(name).times(side), '<=', Linear.of(ONE))),
    );
    const probes = [
      ...facesOf(own.closure()).map((face) => ({ ...face, isDirection: false })),
      ...facesOf(own.directions().and(box)).map((face) => ({ ...face, isDirection: true })),
    ];
    for (const { face, isCorner, isDirection } of probes) {
      engine.budget.tick(100);
      const point = face.innerPoint();
      // Inside a face that the piece leaves out, a tie is no breach. Its corners tell the rest.
      const isNeeded = isCorner || (!isDirection && own.contains(point));
      const steps = isNeeded && this.bestAt(point, isDirection, others);
      if (steps) yield steps;
    }
  }

  private bestAt(point: Point, isDirection: boolean, others: Polyhedron): readonly NodeId[] | undefined {
    const { engine, weight, names } = this;
    const { model, narrowing } = engine.problem;
    const key = [isDirection, others.key, ...names.map((name) => point.get(name)?.toFraction() ?? 0)].join();
    return remembered(this.found, key, () => {
      const nodes = model.nodes.map((node) => {
        const amount = node.weights.get(weight);
        if (!amount || (amount.isConstant && !isDirection)) return node;
        const value = isDirection ? amount.at(point).sub(amount.constant) : amount.at(point);
        return { ...node, weights: new Map(node.weights).set(weight, Linear.of(value)) };
      });
      return engine.with({ model: { ...model, nodes }, narrowing: narrowing.and(others) }).best(weight)
        ?.steps;
    });
  }
}

/** Of a closed set, itself included, with the corners first. A corner is a face that holds no other. */
function facesOf(set: Polyhedron): { face: Polyhedron; isCorner: boolean }[] {
  const bounds = set.simplified().constraints.map((bound) => ({ bound, edge: bound.withRelation('=') }));
  const faces = new Map<string, { face: Polyhedron; isCorner: boolean }>();
  const visit = (face: Polyhedron): void => {
    const lying = bounds.map(({ edge }) => face.implies(edge));
    if (faces.has(lying.join())) return;
    const inner = bounds
      .flatMap(({ edge }, at) => (lying[at] ? [] : face.and([edge])))
      .filter((each) => !each.isEmpty());
    faces.set(lying.join(), { face, isCorner: inner.length === 0 });
    inner.forEach(visit);
  };
  visit(Polyhedron.of(bounds.map(({ bound }) => bound)));
  return [...faces.values()].sort((a, b) => Number(b.isCorner) - Number(a.isCorner));
}
