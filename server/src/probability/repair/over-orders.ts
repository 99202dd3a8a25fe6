// The ends of figures over every order of simultaneous events, for a chain with choices.
import { type Chance, chanceFrom, chanceOf } from '../chance';
import { Backward, type Reward } from './backward';
import { type CyclicChain, LOST } from './chain';
import { Excursions } from './excursions';
import type { Meter } from './limits';
import type { Unseen } from './readings';
import type { ChainTimeline } from './timeline';
import type { Range } from './types';

/** Each method may throw `OutOfReach`. */
export class OverOrders {
  constructor(
    private readonly chain: CyclicChain,
    private readonly timeline: ChainTimeline,
    private readonly meter: Meter,
  ) {}

  chanceAt(time: number): [Chance, Chance] {
    const endOf = (isHigh: boolean): Chance => {
      const yes = this.by(time, isHigh, { atEnd: this.valuesOf(1, 0, Number(isHigh)) });
      return chanceFrom(yes, () => this.by(time, !isHigh, { atEnd: this.valuesOf(0, 1, Number(!isHigh)) }));
    };
    return [endOf(false), endOf(true)];
  }

  downtime(time: number): Range {
    const endOf = (isHigh: boolean): number =>
      this.by(time, isHigh, { perTime: this.valuesOf(1, 0, Number(isHigh)) });
    return [endOf(false), endOf(true)];
  }

  failures(time: number, { jumps, rate }: Unseen): Range {
    const ifLost = this.chain.isWhole
      ? {}
      : { perTime: this.valuesOf(0, 0, rate), atEnd: this.valuesOf(0, 0, jumps) };
    return [
      this.by(time, false, { countsFalls: true }),
      this.by(time, true, { countsFalls: true, ...ifLost }),
    ];
  }

  /** Of a chain that does not absorb. */
  longRun(): [Chance, Chance] {
    const excursions = new Excursions(this.chain, this.meter);
    const [down, up] = [excursions.timeIn(1), excursions.timeIn(0)];
    const shareOf = (yes: number, no: number): Chance => ({ yes: yes / (yes + no), no: no / (yes + no) });
    return [shareOf(down[0], up[1]), shareOf(down[1], up[0])];
  }

  /** Of a chain that absorbs. */
  ever(): [Chance, Chance] {
    const [least, most] = new Excursions(this.chain, this.meter).chanceOfHit;
    return [chanceOf(Number(least > 0)), chanceOf(Number(most > 0))];
  }

  meanTime(): Range {
    const excursions = new Excursions(this.chain, this.meter);
    const [length, hit] = [excursions.timeIn(0), excursions.chanceOfHit];
    return [length[0] / hit[1], length[1] / hit[0]];
  }

  private by(time: number, isHigh: boolean, reward: Reward): number {
    return new Backward(this.chain, this.timeline, isHigh ? Math.max : Math.min, this.meter).until(
      time,
      reward,
    );
  }

  private valuesOf(ifDown: number, ifUp: number, ifLost: number): Float64Array {
    return Float64Array.from(this.chain.labels, (label, state) =>
      state === LOST ? ifLost : label > 0 ? ifDown : ifUp,
    );
  }
}
