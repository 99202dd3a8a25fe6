import { remembered } from '../common';
import { type Attack, Engine, inDomain, type Problem } from '../engine';
import {
  compareExtended,
  Constraint,
  contains,
  keepingWithin,
  Linear,
  printNumber,
  rangeOf,
  type Rational,
  rational,
  valueInside,
} from '../geometry';
import {
  COST,
  COST_MEASURE,
  type Measure,
  measureNamed,
  type Model,
  type NodeId,
  type Parameter,
  POTENTIAL,
  sameTotals,
  TIME,
  TIME_MEASURE,
  turned,
  turnedLinear,
  turnedTotal,
  wantsLow,
} from '../model';
import type { ThresholdCurve, Stretch, Thresholds } from './answers';
import { Envelope, SCORE, type Segment } from './envelope/envelope';
import { type Line, linearOf, valueAt } from './envelope/lines';
import { answering, narrowed } from './problem';
import type { Question } from './question';

/** For each free parameter, how the best attack varies with it: in the time, or in each weight that it is in. */
export function thresholds(model: Model, question: Question = {}): Thresholds {
  const curves: ThresholdCurve[] = [];
  const answer = answering(model, question, (problem, budget) => {
    const engine = new Engine(problem, budget);
    if (engine.domain.isEmpty()) return;
    for (const parameter of model.parameters) {
      if (parameter.role === 'unused' || question.set?.has(parameter.name)) continue;
      for (const measure of [...measuresWith(model, parameter), ...potentialWith(problem, parameter)]) {
        const stretches = new Tracer(engine, parameter, measure).trace();
        // A parameter moves any other measure only where it decides which attacks are possible.
        const isOwn = parameter.role === 'weight' ? model.weights.includes(measure) : measure.name === TIME;
        if (isOwn || stretches.length > 1) {
          curves.push({ parameter: parameter.name, measure: measure.name, stretches });
        }
      }
    }
  });
  return { ...answer, curves };
}

function measuresWith({ nodes, weights }: Model, { name, role }: Parameter): Measure[] {
  if (role === 'timing') return [TIME_MEASURE, COST_MEASURE];
  return weights.filter((weight) => nodes.some((node) => node.weights.get(weight.name)?.terms.has(name)));
}

function potentialWith({ model, filters }: Problem, { role }: Parameter): Measure[] {
  const mayDecide = role === 'timing' || filters.length > 0;
  return mayDecide && model.ratings?.length ? [measureNamed(model, POTENTIAL)] : [];
}

/** Keeps the envelope of the attacks found so far, and looks in each stretch for one that beats it. */
class Tracer {
  private readonly variable: Linear;
  private readonly envelope: Envelope;
  private readonly bestAt = new Map<string, Attack | undefined>();

  constructor(
    private readonly engine: Engine,
    private readonly parameter: Parameter,
    private readonly measure: Measure,
  ) {
    this.variable = Linear.variable(parameter.name);
    this.envelope = new Envelope(parameter.name, rangeOf(engine.domain, parameter.name));
  }

  trace(): Stretch[] {
    const unbeaten = new Set<string>();
    for (;;) {
      const { stretches } = this.envelope;
      const segment = stretches.find((each) => !unbeaten.has(this.keyOf(each)));
      if (!segment) {
        const { atoms } = this.envelope;
        return stretches.map((each) => this.stretchOf(each, atoms));
      }
      const steps =
        segment.best?.line.intercept === '-inf'
          ? undefined
          : (this.beatenAtSamples(segment) ?? this.beatenAnywhere(segment));
      if (steps) this.add(steps);
      else unbeaten.add(this.keyOf(segment));
    }
  }

  private add(steps: readonly NodeId[]): void {
    const { name } = this.parameter;
    for (const attack of this.engine.attacksWith(steps)) {
      const score = turnedLinear(this.measure, attack.total(this.measure.name));
      for (const region of inDomain(attack.earlyRegions, this.engine.domain, [name, ...score.terms.keys()])) {
        const scored = region.and([Constraint.of(Linear.variable(SCORE), '=', score)]);
        if (scored.isEmpty()) continue;
        this.engine.budget.tick(100);
        this.envelope.add(
          { steps, totals: attack.totals },
          scored.eliminate([...scored.variables].filter((other) => other !== name && other !== SCORE)),
        );
      }
    }
  }

  /** Looks for a better attack at the segment's ends. Trying those first also decides which of two equals is named. */
  private beatenAtSamples(segment: Segment): readonly NodeId[] | undefined {
    const ends = [segment.includesFrom && segment.from, segment.includesTo && segment.to].filter(
      (end) => typeof end === 'object',
    );
    for (const value of ends.length > 0 ? ends : [valueInside(segment)]) {
      const attack = this.bestWhenFixed(value);
      if (
        attack &&
        (!segment.best ||
          compareExtended(attack.score(this.measure.name), valueAt(segment.best.line, value)) < 0)
      )
        return attack.steps;
    }
    return undefined;
  }

  private bestWhenFixed(value: Rational): Attack | undefined {
    return remembered(this.bestAt, value.toFraction(), () =>
      this.narrowed([Constraint.on(this.parameter.name, '=', value)]).best(this.measure.name),
    );
  }

  private beatenAnywhere(segment: Segment): readonly NodeId[] | undefined {
    const { engine, parameter, measure } = this;
    const line = segment.best?.line;
    const isAlone =
      parameter.role === 'weight' &&
      engine.problem.filters.length === 0 &&
      engine.problem.narrowing.constraints.length === 0;
    if (isAlone) return line && this.beatenOnConcave(segment, line);
    const bounds = keepingWithin(this.variable, segment);
    if (line) bounds.push(Constraint.of(turnedTotal(measure), '<', linearOf(line, this.variable)));
    const narrower = this.narrowed(bounds);
    return measure.name === TIME && !narrower.fastest()
      ? undefined
      : narrower.best(measure.name === TIME ? COST : measure.name)?.steps;
  }

  /**
   * Looks for a better attack at the two ends alone. The minimum of linear functions is concave, so a line that is best
   * at both ends is best between them.
   * Shortcut: for the thresholds of "1,000 leaves".
   */
  private beatenOnConcave(segment: Segment, line: Line): readonly NodeId[] | undefined {
    for (const [end, direction] of [
      [segment.from, -1],
      [segment.to, 1],
    ] as const) {
      const attack = typeof end === 'string' ? this.steepest(direction) : this.bestWhenFixed(end);
      const bar = typeof end === 'string' ? line.slope.mul(direction) : valueAt(line, end);
      if (attack && compareExtended(attack.score(this.measure.name), bar) < 0) return attack.steps;
    }
    return undefined;
  }

  /** The attack that gains most as the parameter goes on without end. */
  private steepest(direction: 1 | -1): Attack | undefined {
    const { problem } = this.engine;
    const { measure, parameter } = this;
    const nodes = problem.model.nodes.map((node) => {
      const slope = node.weights.get(measure.name)?.coefficient(parameter.name).mul(direction);
      return slope ? { ...node, weights: new Map([[measure.name, Linear.of(slope)]]) } : node;
    });
    return this.engine.with({ model: { ...problem.model, nodes } }).best(measure.name);
  }

  private narrowed(bounds: readonly Constraint[]): Engine {
    return this.engine.with(narrowed(this.engine.problem, bounds));
  }

  private keyOf(segment: Segment): string {
    const line = segment.best?.line;
    return [
      ...keepingWithin(this.variable, segment).map(({ key }) => key),
      line?.slope.toFraction(),
      line && printNumber(line.intercept, 'exact'),
    ].join(' ');
  }

  private stretchOf({ best, ...range }: Segment, atoms: readonly Segment[]): Stretch {
    if (!best) return { ...range, best: null };
    const slope = best.line.slope.mul(rational(wantsLow(this.measure) ? 1 : -1));
    const { steps, totals } = best.source;
    const isOneScenario = atoms.every(
      (atom) => !contains(range, valueInside(atom)) || sameTotals(atom.best!.source.totals, totals),
    );
    const intercept = turned(this.measure, best.line.intercept);
    return { ...range, best: { slope, intercept, steps, ...(isOneScenario && { totals }) } };
  }
}
