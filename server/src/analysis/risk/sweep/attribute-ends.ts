// Upper bounds on the top's probability while a parameter of its leaves' laws is anywhere between two values.
import { Constraint, Linear, max, min, ONE, type Point, Rational, toNumber, ZERO } from '../../../geometry';
import {
  CHANCE_KEYS,
  type ChanceKey,
  type Leaf,
  type NodeId,
  type OpenValue,
  unmetRange,
} from '../../../model';
import { unknownFigure } from '../../../probability/chance';
import { applyQuestion } from '../../problem';
import { admitted } from '../admission';
import type { Figure } from '../answers';
import { ranging } from '../choices/figures';
import type { Tendency } from '../choices/polarity';
import { relaxed } from '../choices/relaxation';
import { withCoins } from '../coins';
import { Outlook } from '../outlook';
import { Study } from '../study';
import { type Ceiling, isInAmounts, valuesOf } from './ceiling';
import { enclosureAlong, type Interval, occurrencesOf } from './enclosure';

/** An attribute that holds the parameter. */
interface Swept {
  readonly leaf: NodeId;
  readonly key: ChanceKey;
  readonly value: OpenValue;
  /** The effect on the top's probability of making the leaf sooner or likelier. */
  readonly effect: Tendency;
}

/** A number x that is in the likelihood of a run as x^j exp(-xt), with j up to `power` and t up to `exposure`. */
interface Factor {
  readonly low: number;
  readonly high: number;
  /** Its values at the two ends of the parameter's interval. */
  readonly at: readonly number[];
  readonly power: number;
  readonly exposure: number;
}

/** These make a leaf sooner at some times and later at others. */
const SPREADS: readonly ChanceKey[] = ['shape', 'stddev'];
const QUICKER_WHEN_LOW: readonly ChanceKey[] = ['phases', 'rate', 'mean'];

export class AttributeEnds implements Ceiling {
  private readonly swept: readonly Swept[];
  /** The values of the other parameters of laws. */
  private readonly values: Point;

  /** @param study At some value of the parameter. */
  constructor(
    private readonly study: Study,
    private readonly name: string,
  ) {
    const { leaves } = study;
    this.values = valuesOf(study);
    this.swept = leaves.flatMap((leaf) =>
      CHANCE_KEYS.flatMap((key): Swept[] => {
        const value = this.leaf(leaf).chances?.[key];
        if (!value || value instanceof Rational || !value.parameters.includes(name)) return [];
        const effect = key === 'prob' ? study.polarity.ofSuccess(leaf) : study.polarity.ofHaste(leaf);
        return [{ leaf, key, value, effect }];
      }),
    );
  }

  /**
   * An upper bound over the interval, from putting each attribute at the end that suits the attacker. Where it is not
   * certain which end that is, the model is relaxed so that sooner and likelier always help. The bound is exact where
   * the probability is monotone in the parameter.
   */
  atCorner(interval: Interval): Figure {
    const { study, name, swept } = this;
    const { source, structure, question, budget } = study;
    const isUnordered = ({ leaf, key }: Swept): boolean => SPREADS.includes(key) && !this.isStatic(leaf);
    const isRelaxed = swept.some((each) => each.effect === 'either' || isUnordered(each));
    // The ends that are written in below have the defenses' factors in them already.
    const base = withCoins(applyQuestion(admitted(source, question), { deploy: question.deploy }));
    const nodes = [...base.nodes];
    // The scale and the mean come first, as they decide which way a spread acts.
    for (const each of swept.toSorted(
      (a, b) => Number(SPREADS.includes(a.key)) - Number(SPREADS.includes(b.key)),
    )) {
      const ends = this.endsOf(each, interval);
      if (!ends) return unknownFigure();
      const leaf = nodes[each.leaf] as Leaf;
      const isHigh = this.quickensWhenHigh(each.key, leaf) === (isRelaxed || each.effect === 'helps');
      nodes[each.leaf] = { ...leaf, chances: { ...leaf.chances, [each.key]: ends[Number(isHigh)] } };
    }
    if (isRelaxed) {
      const { nodes: loose } = relaxed(structure, base.top, new Set(structure.wiring.nodes));
      const timeless = new Set(swept.filter(isUnordered).map(({ leaf }) => leaf));
      nodes.forEach((node, id) => {
        if (node.kind !== 'leaf') nodes[id] = { ...loose[id], weights: node.weights };
        else if (timeless.has(id) || this.at(node.chances?.dorm)?.gt(1))
          nodes[id] = { ...node, minTime: Linear.zero, chances: { prob: node.chances?.prob ?? ONE } };
      });
    }
    const bounds = [Constraint.on(name, '>=', interval[0]), Constraint.on(name, '<=', interval[1])];
    const set = new Map([...question.set!].filter(([other]) => other !== name));
    const asked = { ...question, set, time: study.time, where: [...(question.where ?? []), ...bounds] };
    return new Outlook(new Study({ ...base, nodes }, asked, budget, isRelaxed ? undefined : study)).best()
      .figure;
  }

  /**
   * From the figures at the two ends, where the parameter is only in rates and chances. It holds under any gates.
   *
   * A run has the likelihood r^j exp(-rt) in a rate r, with j at most its phases k, and t at most the mission time.
   * That bounds how much likelier any run is than at one end. Also, the probability over r^k is log-convex, so by
   * Hoeffding's lemma it exceeds the higher end by a factor of exp(k ln(r2/r1)^2 / 8) at most. That is far closer,
   * but not next to 0. Each side of a coin is like a rate with t = 0.
   */
  fromEnds(interval: Interval, figures: readonly [Figure, Figure]): Figure {
    const factors = this.isSmooth && this.swept.map((each) => this.factorsOf(each, interval));
    if (!factors || !factors.every((each) => each !== undefined)) return unknownFigure();
    const total = (read: (factor: Factor) => number): number =>
      factors.reduce((sum, sides) => sum + Math.max(...sides.map(read)), 0);
    const bend = total(({ power, low, high }) =>
      low === high ? 0 : (power * Math.log(high / low) ** 2) / 8,
    );
    const isStraight = this.isStraight(interval);
    const [low, high] = [0, 1].map((side) => {
      const known = figures.map(({ range }) => range[side]);
      const bounds = known.map((value, end) => {
        const rise = total(({ power, high, at }) => (high > at[end] ? power * Math.log(high / at[end]) : 0));
        const fall = total(({ exposure, low, at }) => (low < at[end] ? exposure * (at[end] - low) : 0));
        return rise === Infinity ? 1 : value && value * Math.exp(rise + fall);
      });
      return Math.min(
        1,
        ...bounds,
        isStraight && bend < Infinity ? Math.max(...known) * Math.exp(Math.min(bend, 700)) : 1,
      );
    });
    return ranging(low, high, high, figures);
  }

  /**
   * The factors of an attribute: one for a rate, and two for a `prob`, which are p and 1 - p. A run has one of them.
   */
  private factorsOf(swept: Swept, interval: Interval): Factor[] | undefined {
    const { study } = this;
    const ends = this.endsOf(swept, interval);
    if (!ends) return undefined;
    const values = [...ends, ...interval.map((value) => this.at(swept.value, value)!)];
    const factor = (numbers: readonly Rational[], power: number, exposure: number): Factor => {
      const [a, b, ...at] = numbers.map(toNumber);
      return { low: Math.min(a, b), high: Math.max(a, b), at, power, exposure };
    };
    if (swept.key === 'prob')
      return [values, values.map((value) => ONE.sub(value))].map((side) => factor(side, 1, 0));
    const { law, dorm = ONE } = study.lawOf(swept.leaf);
    const exposure = study.time === 'inf' ? Infinity : toNumber(study.time.mul(max(ONE, dorm)));
    return [factor(values, law.kind === 'exponential' ? law.phases : 1, exposure)];
  }

  private get isSmooth(): boolean {
    const { study, name, swept } = this;
    return swept.every(({ key }) => key === 'lambda' || key === 'prob') && !isInAmounts(study, name);
  }

  /** Whether the attributes move along one line. Those that use the parameter once do if they do at three points. */
  private isStraight([low, high]: Interval): boolean {
    const shares = this.swept.flatMap(({ value }) => {
      const [first, middle, last] = [low, low.add(high).div(2n), high].map((at) => this.at(value, at));
      if (!first || !middle || !last || occurrencesOf(value, this.name) > 1) return [undefined];
      return first.equals(last) ? [] : [middle.sub(first).div(last.sub(first))];
    });
    return shares.every((share) => share?.equals(shares[0]!));
  }

  /** Bounds on an attribute's value over the interval. Undefined where they may leave the attribute's range. */
  private endsOf({ key, value }: Swept, interval: Interval): Interval | undefined {
    const ends = enclosureAlong(value, this.name, interval, this.values);
    if (!ends) return undefined;
    const clipped: Interval =
      key === 'prob' || key === 'lambda'
        ? [max(ends[0], ZERO), key === 'prob' ? min(ends[1], ONE) : ends[1]]
        : ends;
    return clipped.some((end) => unmetRange(key, end)) ? undefined : clipped;
  }

  /** Whether a higher value makes the leaf sooner. For `SPREADS`, that is judged at the mission time. */
  private quickensWhenHigh(key: ChanceKey, { chances }: Leaf): boolean {
    const time = this.study.time === 'inf' ? Infinity : toNumber(this.study.time);
    if (key === 'shape') return time > toNumber(this.at(chances!.rate)!);
    if (key === 'stddev') return Math.log(time) < toNumber(this.at(chances!.mean)!);
    return !QUICKER_WHEN_LOW.includes(key);
  }

  /** Whether all that matters of a leaf is whether it has succeeded by the mission time. */
  private isStatic(leaf: NodeId): boolean {
    const { structure, model } = this.study;
    const isDependent = (id: NodeId): boolean =>
      model.nodes[id].kind === 'leaf' &&
      structure.isMonotone(id) &&
      structure.wiring.awaitedBy(id).length === 0;
    return [...structure.above([leaf])].every((id) => structure.isBoolean(id) || isDependent(id));
  }

  private at(written?: Rational | OpenValue, value?: Rational): Rational | undefined {
    if (!written || written instanceof Rational) return written;
    return written.at(value ? new Map(this.values).set(this.name, value) : this.values);
  }

  private leaf(id: NodeId): Leaf {
    return this.study.model.nodes[id] as Leaf;
  }
}
