import { NEVER, both, SURELY } from '../chance';
import type { Unit } from '../dynamic/system';
import { takesTurns } from '../fault-graph';
import { type Curve, knotsAmong } from './curves';
import { ENDLESS_RUN, type Ending, type Endings, fixedEnding, flipped } from './endings';
import { causesOf, isRandom, type Layout } from './layout';
import type { RandomLaw } from '../types';
import { fromBothEnds, integrate, Unsettled, type Span } from './quadrature';

/** A tick and the time since, or none for the end of time. */
export type Deadline = { readonly tick: bigint; readonly offset: number } | undefined;

/** The fixed times of a system. Where a shared node ends at random, ticks are so fine that such an end can be one. */
export interface FixedTimes {
  readonly durations: readonly (bigint | undefined)[];
  /** An even number of ticks above 0. */
  ticksIn(time: number): bigint;
}

export function valueAt(curve: Curve, moment: Deadline): number {
  return moment ? curve.from(moment.tick)(moment.offset) : curve.limit();
}

/** The endings of all nodes, given how some of the shared ones end. */
interface Case {
  readonly endings: Ending[];
  /** The tick at which each of those ends, if it does. */
  readonly ends: readonly (bigint | undefined)[];
}

/** Once it is known when each shared node ends, the inputs of every gate are independent. */
export class Conditioning {
  /** By node, the place in `shared` of the last one that is below it, or -1. */
  private readonly levels: number[] = [];
  private readonly unconditional: Ending[] = [];

  constructor(
    private readonly units: readonly Unit[],
    private readonly layout: Layout,
    private readonly clock: FixedTimes,
    readonly endings: Endings,
  ) {
    const places = new Map(layout.shared.map((id, place) => [id, place]));
    for (const id of layout.order)
      this.levels[id] = causesOf(units[id]).reduce(
        (last, cause) => Math.max(last, places.get(cause) ?? this.levels[cause]),
        -1,
      );
  }

  /** The mean, over the ends of the shared nodes, of a number that the output's ending has up to a moment. */
  mean(read: (output: Ending) => number, until: Deadline): number {
    return this.meanIn({ endings: this.unconditional, ends: [] }, read, until);
  }

  /** The ticks at which the output's chances may jump or bend. */
  knots(): bigint[] {
    return [...this.knotsGiven([]).at(-1)!];
  }

  private meanIn({ endings, ends }: Case, read: (output: Ending) => number, until: Deadline): number {
    const { order, shared } = this.layout;
    const { calculus } = this.endings;
    calculus.precision.budget.tick(order.length / 10);
    for (const id of order)
      if (this.levels[id] === ends.length - 1) endings[id] ??= this.endingOf(id, endings);
    if (ends.length === shared.length) return read(endings[order.at(-1)!]);

    const id = shared[ends.length];
    const given = (tick: bigint | undefined, ending: Ending): number => {
      const known = [...endings];
      known[id] = ending;
      return this.meanIn({ endings: known, ends: [...ends, tick] }, read, until);
    };
    const { success, failure, running } = endings[id];
    const unended = valueAt(running, until);
    let sum = unended > 0 ? both(unended, given(undefined, ENDLESS_RUN)) : 0;
    const spans: Span[] = [];
    for (const [{ masses, density }, coin] of [
      [success, SURELY],
      [failure, NEVER],
    ] as const) {
      const at = (tick: bigint): number => given(tick, fixedEnding(tick, coin));
      for (const [tick, mass] of masses) if (!until || tick <= until.tick) sum += both(mass, at(tick));
      if (!density) continue;
      const cuts = this.cutsFor(ends, density, until);
      cuts.slice(1).forEach((end, place) => {
        const start = cuts[place];
        const piece = calculus.quick(density, true).from(start);
        const value = (early: number, late: number): number => {
          const weight = piece(early);
          const tick = early < late ? start + this.clock.ticksIn(early) : end - this.clock.ticksIn(late);
          return weight > 0 ? both(weight, at(tick)) : 0;
        };
        spans.push(...fromBothEnds(calculus.timeOf(end - start), value));
      });
    }
    return sum + integrate(spans, calculus.precision);
  }

  /** The ends of the next shared node at which the output's chances may jump or bend, from 0 to the last that matters. */
  private cutsFor(ends: Case['ends'], density: Curve, until: Deadline): bigint[] {
    // All other ticks are even. So if the node ends at tick 1, the odd knots are those that move with it.
    const knots = knotsAmong(this.knotsGiven([...ends, 1n]).flatMap((own) => [...own]));
    const fixed = [...knots.filter((knot) => knot % 2n === 0n), ...(until ? [until.tick] : [])];
    const delays = knots.filter((knot) => knot % 2n === 1n).map((knot) => knot - 1n);
    const { mesh, budget } = this.endings.calculus.precision;
    budget.tick(fixed.length * delays.length);
    const last =
      until?.tick ?? knotsAmong([...fixed, ...density.knots]).at(-1)! + this.clock.ticksIn(mesh.far);
    const meetings = fixed.flatMap((knot) => delays.map((delay) => knot - delay));
    return knotsAmong([...density.knots, ...meetings, last].filter((cut) => cut >= 0n && cut <= last));
  }

  /** Of each node in order, whatever the coins do. */
  private knotsGiven(ends: Case['ends']): Set<bigint>[] {
    const { order, shared } = this.layout;
    const knots: Set<bigint>[] = [];
    return order.map((id) => {
      const unit = this.units[id];
      const place = shared.indexOf(id);
      if (place >= 0 && place < ends.length) return (knots[id] = new Set([ends[place] ?? 0n]));
      const own = new Set(unit.law ? [this.clock.durations[id] ?? 0n] : []);
      causesOf(unit).forEach((cause, turn) => {
        const isLate = turn > 0 && (takesTurns(unit) || unit.kind === 'spare');
        const starts = isLate ? [0n, ...own] : [0n];
        this.endings.calculus.precision.budget.tick((starts.length * knots[cause].size) / 4);
        for (const start of starts) for (const knot of knots[cause]) own.add(start + knot);
      });
      return (knots[id] = own);
    });
  }

  private endingOf(id: number, known: readonly Ending[]): Ending {
    const { endings } = this;
    const own = this.unblockedEndingOf(id, known);
    const ending = this.units[id].blocked ? endings.blocked(own) : own;
    return this.layout.watched.has(id) ? ending : endings.withoutFailure(ending);
  }

  private unblockedEndingOf(id: number, known: readonly Ending[]): Ending {
    const { endings } = this;
    const unit = this.units[id];
    const causes = causesOf(unit).map((cause) => known[cause]);
    switch (unit.kind) {
      case 'leaf': {
        const duration = this.clock.durations[id];
        const timed = duration === undefined ? ENDLESS_RUN : fixedEnding(duration, unit.coin);
        const own = isRandom(unit) ? endings.ofRandomTime(unit.law as RandomLaw, unit.coin) : timed;
        // A dependent that has lost its toss waits to be forced.
        return causes.length === 0
          ? own
          : endings.vote(
              1,
              [own, ...causes].map((each) => endings.withoutFailure(each)),
            );
      }
      case 'dependency':
        return endings.inTurn(causes[0], fixedEnding(0n, unit.coin));
      case 'sand':
        return causes.reduce((first, second) => endings.inTurn(first, second));
      case 'sor':
        return flipped(causes.map(flipped).reduce((first, second) => endings.inTurn(first, second)));
      case 'spare':
        return causes.reduce((used, spare, place) => {
          const speed = this.layout.speeds.get(unit.inputs[place])!;
          return speed === 1 ? endings.vote(2, [used, spare]) : endings.inTurn(used, spare, speed);
        });
      case 'pand':
        return causes.reduce((first, second) => endings.pand(first, second));
      case 'por':
        return causes.reduce((first, rival) => endings.por(first, rival));
      case 'xor':
        return endings.xor(causes);
      case 'vote':
        return endings.vote(unit.amount, causes);
      default:
        throw new Unsettled();
    }
  }
}
