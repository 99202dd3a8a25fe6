import { rational, type Rational } from '../../geometry';
import type { AttackerChoice, Figure, Risk } from './answers';
import type { Outlook } from './outlook';

const INTERVALS = 20;
/** With no mission time, the curve ends where it has made this share of its rise. */
const NEARLY_ALL = 0.99;
/** 1, 2, 5, 10, ... from 10^-9 to 10^15. */
const ROUND_TIMES = Array.from({ length: 73 }, (_, at) =>
  rational([1n, 2n, 5n][at % 3] * 10n ** BigInt(Math.floor(at / 3)), 10n ** 9n),
);

/**
 * The top's probability at even steps from 0 to the mission time, each with the choice that is best for that time.
 * `choice` and `last` are those of the mission time.
 */
export function curveOf(outlook: Outlook, choice: AttackerChoice, last: Figure): NonNullable<Risk['curve']> {
  const { study } = outlook;
  const chances = study.under(choice);
  const figuresAt = (times: readonly Rational[]): Figure[] =>
    outlook.isSettled ? chances.at(times) : times.map((time) => outlook.best({ time }).figure);
  const end = study.time === 'inf' ? horizonOf((time) => figuresAt([time])[0].probability, last) : study.time;
  const times = Array.from({ length: end.gt(0) ? INTERVALS + 1 : 1 }, (_, at) =>
    end.mul(BigInt(at)).div(BigInt(INTERVALS)),
  );
  return figuresAt(times).map((figure, at) => ({ time: times[at], figure }));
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
