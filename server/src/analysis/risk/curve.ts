import { rational, type Rational } from '../../geometry';
import type { Chances } from '../../probability';
import type { Figure, Risk } from './answers';
import type { Study } from './study';

const INTERVALS = 20;
/** With no mission time, the curve ends where it has made this share of its rise. */
const NEARLY_ALL = 0.99;
/** 1, 2, 5, 10, ... from 10^-9 to 10^15. */
const ROUND_TIMES = Array.from({ length: 73 }, (_, at) =>
  rational([1n, 2n, 5n][at % 3] * 10n ** BigInt(Math.floor(at / 3)), 10n ** 9n),
);

/** The top's probability at even steps from 0 to the mission time. `last` is its figure then. */
export function curveOf(study: Study, chances: Chances, last: Figure): NonNullable<Risk['curve']> {
  const end = study.time === 'inf' ? horizonOf(study, chances, last) : study.time;
  const times = Array.from({ length: end.gt(0) ? INTERVALS + 1 : 1 }, (_, at) =>
    end.mul(BigInt(at)).div(BigInt(INTERVALS)),
  );
  return chances.at(times).map((figure, at) => ({ time: times[at], figure }));
}

function horizonOf(study: Study, chances: Chances, ever: Figure): Rational {
  const first = study.figureOf(chances, rational(0)).probability;
  const enough = first + NEARLY_ALL * (ever.range[0] - first);
  const isLate = (at: number): boolean => study.figureOf(chances, ROUND_TIMES[at]).probability >= enough;
  let at = ROUND_TIMES.findIndex((time) => time.equals(1));
  if (ever.range[0] <= first) return ROUND_TIMES[at];
  while (at > 0 && isLate(at - 1)) at--;
  while (at < ROUND_TIMES.length - 1 && !isLate(at)) at++;
  return ROUND_TIMES[at];
}
