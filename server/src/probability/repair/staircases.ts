import { remembered } from '../../common';
import { ONE, rational, type Rational } from '../../geometry';
import { type Bracket, leastTrusted } from '../chance';
import type { Method, Time } from '../types';
import { type Life, steppedLife } from './lives';

const JUST_BELOW = ONE.sub(rational(1n, 2n ** 80n));

/**
 * A part that goes down for good at a time of any law, as two lives that go down only at the points of a grid.
 * One is never later than the part, and the other is never earlier.
 */
export class Staircases {
  /** Why the two lives differ. */
  method: Method = 'exact';
  private readonly known = new Map<string, Bracket>();

  /** @param ends The times at which it may end, from 0 up, if it has only fixed times. */
  constructor(
    private readonly chanceBy: (time: Time) => Bracket,
    readonly ends?: readonly Rational[],
  ) {}

  /** The life on its own `ends`, if nothing is lost by that. */
  exactly(): Life | undefined {
    const { ends } = this;
    const isLevel = (end: Rational, place: number): boolean => {
      const [{ low }, { high }] = [this.at(end), this.before(ends![place + 1])];
      return high.yes - low.yes <= 1e-9 * low.yes && low.no - high.no <= 1e-9 * high.no;
    };
    return ends?.every(isLevel) ? this.late(ends) : undefined;
  }

  /** With about so many points up to a time. The span is a power of 2, so that near times share their points. */
  lifeOn(points: number, time: number, isEarly: boolean): Life {
    let grid = this.ends;
    if (!grid) {
      const power = BigInt(Math.floor(Math.log2(time < Infinity ? time || 1 : this.reach)) + 1);
      const span = power < 0n ? rational(1n, 2n ** -power) : rational(2n ** power);
      grid = Array.from({ length: points + 1 }, (_, place) => span.mul(rational(place, points)));
    }
    if (!this.ends || this.method === 'exact') this.method = leastTrusted(this.method, 'bounds');
    return isEarly ? this.early(grid) : this.late(grid);
  }

  /** A time by which it has made nearly all of its rise. */
  private get reach(): number {
    const ever = this.at(Infinity).low.yes;
    const isNear = (time: number): boolean => this.at(time).high.yes >= (1 - 1e-5) * ever;
    let time = 1;
    while (time > 1e-30 && isNear(time / 2)) time /= 2;
    while (time < 1e30 && !isNear(time)) time *= 2;
    return time / 2;
  }

  private late(grid: readonly Rational[]): Life {
    return steppedLife(grid.map((time) => [time, this.at(time).low]));
  }

  private early(grid: readonly Rational[]): Life {
    return steppedLife(grid.map((time, place) => [time, this.before(grid[place + 1]).high]));
  }

  private before(next: Rational | undefined): Bracket {
    return this.at(next === undefined ? Infinity : this.ends ? next.mul(JUST_BELOW) : next);
  }

  private at(time: Time): Bracket {
    const key = typeof time === 'number' ? `${time}` : time.toFraction();
    const bracket = remembered(this.known, key, () => this.chanceBy(time));
    this.method = leastTrusted(this.method, bracket.method);
    return bracket;
  }
}
