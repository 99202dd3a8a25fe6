// Upper bounds on the top's figure while a parameter of repair, of tests or of a common cause is anywhere between two
// values. Each leaf gets a law that is down at least as much as under any of them.
import { combinations } from '../../../common';
import { max, min, type Point, Rational, toNumber } from '../../../geometry';
import {
  actedOnBy,
  ALL_CHANCE_KEYS,
  type Annotation,
  chanceParametersIn,
  type ChanceValues,
  isRateDependency,
  type Leaf,
  type NodeId,
  type OpenValue,
  unmetRange,
} from '../../../model';
import type { FailureMode, LeafLaw, Tests } from '../../../probability';
import { unknownFigure } from '../../../probability/chance';
import type { Time } from '../../question';
import type { Figure } from '../answers';
import { lowerCeiling, ranging } from '../choices/figures';
import { lawOf } from '../laws';
import { isMean } from '../mission';
import { Outlook } from '../outlook';
import { Study } from '../study';
import { type Ceiling, isInAmounts, valuesOf } from './ceiling';
import { enclosureAlong, type Interval } from './enclosure';
import { Stretch } from './stretch';

/** No law is the soonest at every time among several with other values of these. */
const UNORDERED: readonly string[] = ['phases', 'shape', 'stddev', 'dorm', 'interval'];

export class UpperLaws implements Ceiling {
  private readonly values: Point;

  /** @param study At some value of the parameter. */
  constructor(
    private readonly study: Study,
    private readonly name: string,
    private readonly isInMission: boolean,
  ) {
    this.values = valuesOf(study);
  }

  atCorner(interval: Interval): Figure {
    const plain = this.boundOver(interval);
    const stretch = this.isInMission ? undefined : Stretch.of(this.study, this.name, interval);
    return stretch ? lowerCeiling(plain, this.boundOver(interval, stretch)) : plain;
  }

  private boundOver(interval: Interval, stretch?: Stretch): Figure {
    const { study, name } = this;
    const { model, polarity, source, question, budget } = study;
    const unknown = unknownFigure(study.metric);
    if (isInAmounts(study, name)) return unknown;
    const laws = new Map<NodeId, LeafLaw>();
    const holds = (id: NodeId): boolean => chanceParametersIn(model.nodes[id]).includes(name);
    for (const id of study.leaves.filter((each) => holds(each) || (stretch && study.lawOf(each).modes))) {
      const leaf = model.nodes[id] as Leaf;
      const corners = this.cornersOf(
        stretch?.withLongestTests(leaf.chances!) ?? leaf.chances!,
        interval,
      )?.map((chances) => lawOf({ ...leaf, chances }, this.values, study.domain));
      if (!corners) return unknown;
      const slowed = stretch ? corners.map((law) => stretch.withSlowestRepair(law)) : [];
      laws.set(id, { ...study.lawOf(id), ...upperOf([...corners, ...slowed]) });
    }
    for (const id of [...model.nodes.keys()].filter(
      (each) => holds(each) && isRateDependency(model.nodes[each]),
    )) {
      const highest = this.cornersOf({ lambda: (model.nodes[id] as Annotation).factor }, interval)?.at(
        -1,
      )!.lambda;
      if (!highest) return unknown;
      for (const leaf of actedOnBy(model, id)) {
        const law = laws.get(leaf) ?? study.lawOf(leaf);
        laws.set(leaf, { ...law, factors: new Map(law.factors).set(id, toNumber(highest as Rational)) });
      }
    }
    if (
      (stretch ? study.leaves : [...laws.keys()]).some(
        (leaf) => polarity.ofHaste(leaf) !== 'helps' || polarity.ofSuccess(leaf) !== 'helps',
      )
    )
      return unknown;
    const figureBy = (time: Time): Figure =>
      new Outlook(new Study(source, { ...question, time }, budget, study, laws)).best().figure;
    if (!this.isInMission && !stretch) return figureBy(study.time);
    // The unreliability, the time down and the number of falls only grow with the mission.
    const mission = study.time as Rational;
    const times = stretch
      ? [mission, mission.mul(stretch.factor)]
      : enclosureAlong(model.mission as OpenValue, name, interval, this.values);
    if (
      !times?.[1].gt(0) ||
      (isMean(study.metric) ? !times[0].gt(0) : study.metric === 'unavailability' && study.isWhole)
    )
      return unknown;
    const longest = figureBy(times[1]);
    const high = longest.range[1] * (isMean(study.metric) ? toNumber(times[1].div(times[0])) : 1);
    return isMean(study.metric) ? ranging(high, high, high, [longest]) : longest;
  }

  /** The attributes with each that holds the parameter at either end of its bounds. */
  private cornersOf(chances: ChanceValues, interval: Interval): ChanceValues[] | undefined {
    const sides: ChanceValues[][] = [];
    for (const key of ALL_CHANCE_KEYS) {
      const value = chances[key];
      if (!value || value instanceof Rational || !value.parameters.includes(this.name)) continue;
      const ends = enclosureAlong(value, this.name, interval, this.values);
      if (!ends || UNORDERED.includes(key) || ends.some((end) => unmetRange(key, end))) return undefined;
      sides.push(ends.map((end) => ({ [key]: end })));
    }
    return [...combinations(sides)].map((corner) => Object.assign({ ...chances }, ...corner) as ChanceValues);
  }
}

/** The rate of each failure mode is linear in each attribute, so it is highest at a corner. */
function upperOf(corners: readonly LeafLaw[]): Partial<LeafLaw> {
  const { prob, miss, law } = corners.reduce((a, b) => ((b.prob ?? 1) > (a.prob ?? 1) ? b : a));
  const least = (read: (each: LeafLaw) => number): number => Math.min(...corners.map(read));
  if (law.kind === 'weibull')
    return { prob, miss, law: { ...law, scale: least((each) => (each.law as typeof law).scale) } };
  if (law.kind === 'lognormal')
    return { prob, miss, law: { ...law, mean: least((each) => (each.law as typeof law).mean) } };
  if (law.kind === 'fixed') return { prob, miss };
  // With the rate of each mode in the place of its share.
  const all = corners.flatMap(({ law: own, modes = [{ share: 1 }] as readonly FailureMode[] }) =>
    modes.map((mode) => ({ ...mode, share: mode.share * (own as typeof law).rate })),
  );
  const kinds = [
    all.filter(({ tests, repair }) => !tests && repair),
    all.filter(({ tests }) => tests),
    all.filter(({ tests, repair }) => !tests && !repair),
  ];
  const modes = kinds.filter((kind) => kind.some(({ share }) => share > 0)).map(upperMode);
  const rate = modes.reduce((sum, { share }) => sum + share, 0);
  const isRepaired = modes.some(({ repair, tests, envelope }) => repair ?? tests ?? envelope);
  return {
    ...{ prob, miss, law: { ...law, rate }, restored: least(({ restored = 0 }) => restored) || undefined },
    modes: isRepaired ? modes.map((mode) => ({ ...mode, share: mode.share / rate })) : undefined,
  };
}

/** Of modes of one kind. Between two tests, a later repair can mean less time down, so those need an envelope. */
function upperMode(modes: readonly FailureMode[]): FailureMode {
  const share = Math.max(...modes.map((mode) => mode.share));
  const [{ tests, repair: some }] = modes;
  const repair = some && Math.min(...modes.map((mode) => mode.repair!));
  if (!tests) return { share, repair };
  const [earliest, latest] = [min, max].map((pick): Tests =>
    modes
      .map((mode) => mode.tests!)
      .reduce((a, b) => ({ first: pick(a.first, b.first), period: pick(a.period, b.period) })),
  );
  const isOne =
    earliest.first.equals(latest.first) &&
    earliest.period.equals(latest.period) &&
    modes.every((mode) => mode.repair === repair);
  return isOne ? { share, repair, tests } : { share, envelope: { earliest, latest, repair } };
}
