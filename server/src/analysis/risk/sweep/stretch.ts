// A model with shorter test intervals, watched in slow motion, is one with the longest intervals, slower repairs, later
// failures and a longer mission. So no test has to move for a bound. docs/internals/repair-methods.md has the method.
import { Rational, toNumber } from '../../../geometry';
import type { ChanceValues, Leaf, NodeId, OpenValue } from '../../../model';
import type { LeafLaw } from '../../../probability';
import type { Study } from '../study';
import { valuesOf } from './ceiling';
import { type Interval, occurrencesOf } from './enclosure';

const SCHEDULE = ['test', 'first_test'] as const;

/** Over a wider interval, the longer mission adds more to a bound than the moving tests do. */
const WIDEST = 2n;

/** The most by which time is slowed down, for a parameter that scales the times of all tests. */
export class Stretch {
  readonly factor: Rational;

  private constructor(
    private readonly study: Study,
    private readonly name: string,
    private readonly interval: Interval,
  ) {
    this.factor = interval[1].div(interval[0]);
  }

  /** Undefined where it gives no bound, or no useful one. */
  static of(study: Study, name: string, interval: Interval): Stretch | undefined {
    const [low, high] = interval;
    if (study.metric !== 'pfd' || study.problem.filters.length > 0) return undefined;
    if (!low.gt(0) || !high.gt(low) || high.gt(low.mul(WIDEST))) return undefined;
    const stretch = new Stretch(study, name, interval);
    const isTested = (id: NodeId): boolean => study.lawOf(id).modes?.some(({ tests }) => tests) === true;
    return study.leaves.some(isTested) && study.leaves.every((id) => stretch.suits(id)) ? stretch : undefined;
  }

  /** The attributes with the tests of the highest value. */
  withLongestTests(chances: ChanceValues): ChanceValues {
    const fixed = this.scheduleOf(chances).map(([key, value]) => [
      key,
      this.at(value as OpenValue, this.interval[1]),
    ]);
    return { ...chances, ...(Object.fromEntries(fixed) as ChanceValues) };
  }

  withSlowestRepair(law: LeafLaw): LeafLaw {
    const factor = toNumber(this.factor);
    return {
      ...law,
      modes: law.modes?.map((mode) => ({ ...mode, repair: mode.repair && mode.repair / factor })),
    };
  }

  /** Whether its tests scale with the parameter, and its later failures can only mean less time down. */
  private suits(id: NodeId): boolean {
    const { study } = this;
    const leaf = study.model.nodes[id] as Leaf;
    const { law, prob, modes, forcedUntil } = study.lawOf(id);
    const isMemoryless = law.kind === 'exponential' && law.phases === 1 && prob === undefined;
    const givesUp = forcedUntil !== undefined && study.structure.wiring.forcersOf(id).length > 0;
    return (
      !leaf.isInspected &&
      !givesUp &&
      (isMemoryless || !(modes ?? leaf.repaired)) &&
      this.scheduleOf(leaf.chances).every(([, value]) => this.isProportional(value))
    );
  }

  /** With one use of the parameter, a value is a ratio of linear functions. Three points then settle it. */
  private isProportional(value: Rational | OpenValue): boolean {
    if (value instanceof Rational || occurrencesOf(value, this.name) !== 1) return false;
    const [low, high] = this.interval;
    const [first, ...others] = [low, low.add(high).div(2n), high].map((at) => this.at(value, at)?.div(at));
    return !!first?.gt(0) && others.every((ratio) => ratio?.equals(first));
  }

  private scheduleOf(chances?: ChanceValues): [string, Rational | OpenValue][] {
    return SCHEDULE.flatMap((key) => (chances?.[key] ? [[key, chances[key]]] : []));
  }

  private at(value: OpenValue, parameter: Rational): Rational | undefined {
    return value.at(new Map(valuesOf(this.study)).set(this.name, parameter));
  }
}
