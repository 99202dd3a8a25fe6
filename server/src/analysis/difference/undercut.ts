// Whether one model has a better attack than another for some values of the parameters.
import { remembered } from '../../common';
import type { Attack, Engine } from '../../engine';
import {
  Constraint,
  Linear,
  ONE,
  type Point,
  Polyhedron,
  type Rational,
  subtract,
  type Union,
} from '../../geometry';
import { type Measure, TIME, totalOf, turnedLinear } from '../../model';
import { narrowed } from '../problem';
import { cornersOf, horizonOf, isUnconditional } from './corners';

/** With more, a set has too many corners. */
const FEW_PARAMETERS = 4;

interface Rival {
  readonly engine: Engine;
  /** By variable: what takes it to the unit that both models are compared in. */
  readonly factors: Point;
}

/**
 * Compares the best attacks of two models at each value of the parameters that are open in both. Any other parameter
 * takes the value that suits the attacker. Sets are of those values and the measure's total.
 */
export class Contest {
  private readonly total: string;
  private readonly shared: readonly string[];
  /** Set where the corners of a set tell whether an attack reaches it. */
  private readonly horizon?: Rational;
  private readonly known = new Map<Rival, Map<string, Union | undefined>>();

  constructor(
    private readonly rivals: readonly [Rival, Rival],
    private readonly measure: Measure,
    open: readonly string[],
  ) {
    this.total = totalOf(measure.name);
    this.shared = open;
    if (measure.name === TIME || !rivals.every(({ engine }) => isUnconditional(engine))) return;
    const amounts = rivals.flatMap(({ engine: { structure } }) =>
      structure.nodes.map((id) => structure.weight(id, measure.name)),
    );
    this.shared = open.filter((name) => amounts.some(({ terms }) => terms.has(name)));
    const ranges = rivals.flatMap(({ engine }) =>
      engine.domain.about(this.shared).constraints.map((each) => each.expression),
    );
    const numbers = [...amounts, ...ranges].flatMap(({ constant, terms }) => [constant, ...terms.values()]);
    const isOneUnit = rivals.every(({ factors }) =>
      this.shared.every((name) => factors.get(name)?.equals(ONE) ?? true),
    );
    if (isOneUnit && this.shared.length <= FEW_PARAMETERS)
      this.horizon = horizonOf(numbers, this.shared.length + 1);
  }

  /** False where the best totals are the same at all values of the shared parameters. */
  get isOpen(): boolean {
    return this.shared.length > 0;
  }

  /**
   * Values at which the model on this side has an attack that is better than all of the other's.
   *
   * The search keeps the set that no known attack of the other matches. An attack in that set is either the answer, or
   * leads to one more attack of the other.
   */
  wonBy(side: number): Point | undefined {
    const { rivals, shared, total, measure } = this;
    const [own, other] = [rivals[side], rivals[1 - side]];
    let open = [this.inCommon(own, own.engine.domain).and(this.inCommon(other, other.engine.domain))];
    for (let piece; (piece = open.at(-1));) {
      const point = piece.isEmpty() ? undefined : this.reachedIn(own, piece);
      if (!point) {
        open.pop();
        continue;
      }
      const valueOf = (name: string): Rational => Linear.variable(name).at(point);
      const bound = noWorse(measure, Linear.variable(total), Linear.of(valueOf(total)));
      const match = this.bestWithin(other, this.fixedAt(point).and(this.horizon ? [] : [bound]));
      const at = new Map([...shared, total].map((name) => [name, valueOf(name)]));
      if (!match?.some((set) => set.contains(at)))
        return new Map(shared.map((name) => [name, valueOf(name)]));
      for (const set of match) open = open.flatMap((each) => unmatchedBy(set, each, total));
    }
    return undefined;
  }

  /** A point of the piece that an attack reaches or beats. */
  private reachedIn(rival: Rival, piece: Polyhedron): Point | undefined {
    const { horizon, shared, total } = this;
    const places = horizon
      ? cornersOf(piece, [...shared, total], horizon).map((corner) => this.fixedAt(corner))
      : [piece];
    for (const place of places) {
      const reached = this.bestWithin(rival, place)
        ?.map((set) => set.and(piece))
        .find((set) => !set.isEmpty());
      if (reached) return reached.point();
    }
    return undefined;
  }

  /** All that the best attack within the bounds reaches or beats, there and elsewhere. */
  private bestWithin(rival: Rival, bounds: Polyhedron): Union | undefined {
    const { engine, factors } = rival;
    const memory = remembered(this.known, rival, () => new Map<string, Union | undefined>());
    return remembered(memory, bounds.key, () => {
      const within = engine.with(
        narrowed(engine.problem, scaled(bounds, factors, (factor) => factor).constraints),
      );
      const best = within.domain.isEmpty() ? undefined : within.best(this.measure.name);
      const reaches =
        best && engine.attacksWith(best.steps).flatMap((attack) => reachOf(attack, this.measure));
      return reaches?.map((set) => this.inCommon(rival, set.and(engine.domain)));
    });
  }

  private fixedAt(point: Point): Polyhedron {
    const variables = this.shared.map((name) => Linear.variable(name));
    return Polyhedron.of(variables.map((each) => Constraint.of(each, '=', Linear.of(each.at(point)))));
  }

  private inCommon({ factors }: Rival, set: Polyhedron): Polyhedron {
    const others = [...set.variables].filter((name) => name !== this.total && !this.shared.includes(name));
    return scaled(set.eliminate(others), factors, (factor) => ONE.div(factor));
  }
}

function scaled(set: Polyhedron, factors: Point, by: (factor: Rational) => Rational): Polyhedron {
  return set.substitute(
    new Map([...factors].map(([name, factor]) => [name, Linear.variable(name).times(by(factor))])),
  );
}

/** What is left of a piece. The parts may overlap, so that each bounds the total only as an attacker would. */
function unmatchedBy(match: Polyhedron, piece: Polyhedron, total: string): Polyhedron[] {
  if (piece.and(match).isEmpty()) return [piece];
  const values = match.eliminate([total]);
  const better = match.constraints
    .filter(({ variables }) => variables.includes(total))
    .map((bound) => piece.and(values).and(bound.complement()));
  return [...subtract(piece, values), ...better.filter((part) => !part.isEmpty())];
}

/** The parameter values at which an attack can happen, each with the totals that it reaches or beats there. */
function reachOf(attack: Attack, measure: Measure): Union {
  const total = totalOf(measure.name);
  if (measure.name !== TIME) {
    const bound = noWorse(measure, attack.total(measure.name), Linear.variable(total));
    return attack.parameterValues.map((values) => values.and([bound]));
  }
  const taken = Linear.variable('time taken');
  return attack.earlyRegions.map((region) =>
    region.substitute(new Map([[total, taken]])).and([noWorse(measure, taken, Linear.variable(total))]),
  );
}

/** For the attacker. */
function noWorse(measure: Measure, value: Linear, limit: Linear): Constraint {
  return Constraint.of(turnedLinear(measure, value), '<=', turnedLinear(measure, limit));
}
