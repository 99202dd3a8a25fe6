import { type Attack, Engine } from '../../engine';
import { ALL_NUMBERS, Constraint, keepingWithin, Linear, Polyhedron, sign } from '../../geometry';
import { Budget, type Measure, type Model, TIME, turnedLinear, turnedTotal, untilStopped } from '../../model';
import type { Front } from '../answers';
import { Envelope, SCORE, type Segment } from '../envelope/envelope';
import { linearOf, valueAt } from '../envelope/lines';
import { checkMeasure } from '../names';
import { answering, narrowed } from '../problem';
import { type Question, QuestionError } from '../question';
import { FrontReader } from './front-reader';
import { type Patch, reaches, type ScorePair, withDomain } from './patch';

/** The name of the first variable of a polygon. No parameter has a space in its name. */
const ACROSS = 'the other score';

/** For reading the front off what a search had found when it was stopped. */
const GRACE_SECONDS = 0.3;

/**
 * The pairs of values that an attack can have at once, and that no other such pair beats on one axis without being
 * worse on the other. In scores, that is the lower envelope of all that attacks reach or beat.
 */
export function paretoFront(model: Model, axes: readonly [string, string], question: Question = {}): Front {
  const measures = [checkMeasure(model, axes[0]), checkMeasure(model, axes[1])] as const;
  const [weight, measure] = axes[0] === TIME ? measures.toReversed() : measures;
  const envelope = new Envelope<Patch>(ACROSS, ALL_NUMBERS);
  let reader = new FrontReader(measures, weight);
  const answer = answering(model, question, (problem, budget) => {
    if (axes[0] === axes[1])
      throw new QuestionError(`A front needs two different axes, not "${axes[0]}" twice.`);
    const engine = new Engine(problem, budget);
    if (!engine.domain.isEmpty()) new FrontSearch(engine, [weight, measure], envelope).run();
    reader.read(envelope.segments);
  });
  if (answer.stopped) {
    reader = new FrontReader(measures, weight);
    const grace = new Budget({ seconds: GRACE_SECONDS });
    untilStopped(grace, () => reader.read(envelope.segments));
  }
  return { ...answer, axes, ...reader.front };
}

/**
 * An attack's corner is its best score on each axis, taken one at a time. The engine gives the attacks with the best
 * corners, and where they reach them, they are the front. A corner that is not reached, as when a parameter pulls the
 * two axes apart, may hide other attacks. Those are sought below each segment of the envelope.
 */
class FrontSearch {
  /** For each corner that is not reached, the totals that are no better than it. Attacks may be hidden there. */
  private readonly hidden: Polyhedron[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly measures: readonly [weight: Measure, other: Measure],
    private readonly envelope: Envelope<Patch>,
  ) {}

  run(): void {
    const { engine, measures } = this;
    for (const attack of engine.tradeOffs(measures[0].name, measures[1].name)) {
      if (!this.add(attack)) this.hidden.push(noBetterThan(this.cornerOf(attack), measures.map(turnedTotal)));
    }
    const searched = new Set<string>();
    for (let gap; this.hidden.length > 0 && (gap = this.gaps().find(({ key }) => !searched.has(key)));) {
      const steps = this.stepsIn(gap);
      if (steps) for (const attack of engine.attacksWith(steps)) this.add(attack);
      else searched.add(gap.key);
    }
  }

  /** Returns whether the attack reaches its corner. */
  private add(attack: Attack): boolean {
    const { steps, totals } = attack;
    const [across, up] = this.measures.map((measure) => turnedLinear(measure, attack.total(measure.name)));
    const patches = attack.earlyRegions.map((region): Patch => ({
      steps,
      totals,
      region,
      scores: [across, up],
      domain: this.engine.domain,
    }));
    const corner = this.cornerOf(attack);
    const plane = [ACROSS, SCORE].map((name) => Linear.variable(name));
    const reaching = patches.find((patch) => reaches(patch, corner));
    if (reaching) this.envelope.add(reaching, noBetterThan(corner, plane));
    for (const patch of reaching ? [] : patches) {
      const set = withDomain(patch).and(
        plane.map((axis, index) => Constraint.of(axis, '>=', patch.scores[index])),
      );
      if (set.isEmpty()) continue;
      this.engine.budget.tick(100);
      this.envelope.add(
        patch,
        set.eliminate([...set.variables].filter((name) => name !== ACROSS && name !== SCORE)),
      );
    }
    return reaching !== undefined;
  }

  private cornerOf(attack: Attack): ScorePair {
    return [attack.score(this.measures[0].name), attack.score(this.measures[1].name)];
  }

  /** The totals that would improve on the front found so far, as convex sets. */
  private gaps(): Polyhedron[] {
    const [across, up] = this.measures.map(turnedTotal);
    return this.envelope.segments.map((segment) => gapBelow(segment, across, up));
  }

  private stepsIn(gap: Polyhedron): Attack['steps'] | undefined {
    if (this.hidden.every((part) => part.and(gap).isEmpty())) return undefined;
    return this.engine.with(narrowed(this.engine.problem, gap.constraints)).best(this.measures[0].name)
      ?.steps;
  }
}

function noBetterThan(corner: ScorePair, scores: readonly Linear[]): Polyhedron {
  return Polyhedron.of(
    corner.flatMap((least, axis) =>
      typeof least === 'string' ? [] : [Constraint.of(scores[axis], '>=', Linear.of(least))],
    ),
  );
}

/** The totals below a segment. Those to its left are included, since a lower bound on a score makes a search slow. */
function gapBelow(segment: Segment<Patch>, across: Linear, up: Linear): Polyhedron {
  const { best, from, includesFrom } = segment;
  if (best?.line.intercept === '-inf') return Polyhedron.empty;
  const bounds = keepingWithin(across, { ...segment, from: '-inf' });
  if (!best) return Polyhedron.of(bounds);
  const { line } = best;
  bounds.push(Constraint.of(up, line.strict ? '<=' : '<', linearOf(line, across)));
  const top = typeof from === 'object' && sign(line.slope) < 0 && valueAt(line, from);
  if (typeof top === 'object')
    bounds.push(Constraint.of(up, line.strict && includesFrom ? '<=' : '<', Linear.of(top)));
  return Polyhedron.of(bounds);
}
