import { distinctRising, max, rational, type Rational, rounded, ZERO } from '../../geometry';
import { type Chances, justAfter, justBefore } from '../../probability';
import { type AttackerChoice, curveMetric, type Figure, type Risk } from './answers';
import { withBends } from './bends';
import type { Outlook } from './outlook';
import type { Study } from './study';

const INTERVALS = 20;
/** With no mission time, the curve ends where it has made this share of its rise. */
const NEARLY_ALL = 0.99;
/** With more tests than these, the curve ends early. Fewer points would draw teeth that are not there. */
const MOST_TEETH = 250;
/** With no mission time, it shows at least so many more of each leaf's tests after the first. */
const LAST_TESTS = 4n;
/** After a test, one point is so many times to repair later, when most repairs have ended. */
const REPAIR_TIMES = 5;
/** A smaller share of the figure is no jump. */
const JUMP = 1e-6;
/** 1, 2, 5, 10, ... from 10^-9 to 10^15. */
const ROUND_TIMES = Array.from({ length: 73 }, (_, at) =>
  rational([1n, 2n, 5n][at % 3] * 10n ** BigInt(Math.floor(at / 3)), 10n ** 9n),
);

/**
 * The top's probability at even steps from 0 to the mission time, each with the choice that is best for that time.
 * `choice` and `last` are those of the mission time.
 * @param isDrawn Adds points where it jumps or bends.
 */
export function curveOf(
  outlook: Outlook,
  choice: AttackerChoice,
  last: Figure,
  isDrawn = false,
): NonNullable<Risk['curve']> {
  const { study } = outlook;
  const chances = study.under(choice);
  if (study.isWhole && curveMetric(study.metric) === 'unavailability')
    return sawToothOf(study, chances.under('unavailability'), last);
  const figuresAt = (times: readonly Rational[]): Figure[] =>
    outlook.isSettled ? chances.at(times) : times.map((time) => outlook.best({ time }).figure);
  const end = study.time === 'inf' ? horizonOf((time) => figuresAt([time])[0].probability, last) : study.time;
  // A mean over no time is none.
  const times = evenSteps(end).slice(study.metric === 'frequency' ? 1 : 0);
  const pointsAt = (some: readonly Rational[]): NonNullable<Risk['curve']> =>
    figuresAt(some).map((figure, at) => ({ time: some[at], figure }));
  return isDrawn && times.length > 1 ? withBends(pointsAt(times), pointsAt) : pointsAt(times);
}

/** The unavailability under one choice. A test that brings something up in no time has a point on each side. */
function sawToothOf(study: Study, chances: Chances, last: Figure): NonNullable<Risk['curve']> {
  const modes = study.leaves.flatMap((leaf) => study.lawOf(leaf).modes ?? []);
  const settling = (): Rational => horizonOf((time) => chances.at([time])[0].probability, last);
  const until =
    study.time === 'inf'
      ? modes.reduce(
          (end, { tests }) => (tests ? max(end, tests.first.add(tests.period.mul(LAST_TESTS))) : end),
          settling(),
        )
      : study.time;
  const instants = chances.instants(until, MOST_TEETH + 1);
  const end = instants.length > MOST_TEETH ? instants.pop()! : until;
  const slowest = modes.reduce(
    (least, { tests, repair }) => (tests && repair ? Math.min(least, repair) : least),
    Infinity,
  );
  const repairs = slowest < Infinity ? rounded(REPAIR_TIMES / slowest, 2) : undefined;
  const inner = [ZERO, ...instants].flatMap((start, at) => {
    const half = (instants.at(at) ?? end).sub(start).div(2n);
    return [
      ...(at > 0 && repairs?.lt(half) ? [start.add(repairs)] : []),
      ...(instants.length > 0 ? [start.add(half)] : []),
    ];
  });
  const steps = instants.length < INTERVALS / 2 ? evenSteps(end) : [ZERO, end];

  const jumps = new Set([...instants, end].map((time) => time.toFraction()));
  return distinctRising([...steps, ...inner, ...instants]).flatMap((time) => {
    const sides = jumps.has(time.toFraction())
      ? [justBefore(time), time, ...(time.equals(end) ? [] : [justAfter(time)])]
      : [time];
    const figures = chances.at(sides);
    const own = figures[Math.min(1, figures.length - 1)];
    const differs = ({ probability }: Figure): boolean =>
      Math.abs(probability - own.probability) > JUMP * own.probability;
    return figures.filter((figure) => figure === own || differs(figure)).map((figure) => ({ time, figure }));
  });
}

function evenSteps(end: Rational): Rational[] {
  return Array.from({ length: end.gt(0) ? INTERVALS + 1 : 1 }, (_, at) =>
    end.mul(BigInt(at)).div(BigInt(INTERVALS)),
  );
}

function horizonOf(probabilityAt: (time: Rational) => number, ever: Figure): Rational {
  const first = probabilityAt(rational(0));
  const enough = first + NEARLY_ALL * (ever.range[0] - first);
  const isLate = (at: number): boolean => probabilityAt(ROUND_TIMES[at]) >= enough;
  let at = ROUND_TIMES.findIndex((time) => time.equals(1));
  if (ever.range[0] <= first) return ROUND_TIMES[at];
  while (at > 0 && isLate(at - 1)) at--;
  while (at < ROUND_TIMES.length - 1 && !isLate(at)) at++;
  return ROUND_TIMES[at];
}
