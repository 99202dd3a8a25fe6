import { commonDenominator, numerator, rational, type Rational } from '../../geometry';
import type { Circuit } from '../sharing/circuit';
import type { Derivation } from '../sharing/derivation';
import { simulate } from '../sharing/simulation';
import { earliest } from '../timing/regions';
import type { Timing } from '../timing/timing';
import type { Ceiling } from './ceiling';
import type { Group } from './groups';

/** Lower bounds on times in a circuit: nothing is sooner than when every unit succeeds as soon as it can. */
export class Clock {
  private readonly scale: bigint;
  private readonly durations: Map<number, bigint>;
  private readonly soonest: (bigint | undefined)[];

  constructor(
    private readonly timing: Timing,
    private readonly circuit: Circuit,
    groupsOf: ReadonlyMap<number, readonly Group[]>,
    private readonly horizon: Ceiling,
    private readonly slack: Rational,
  ) {
    const least = [...groupsOf].map(
      ([unit, groups]) => [unit, earliest(timing.union(groups.map(({ times }) => times)), timing)!] as const,
    );
    this.scale = commonDenominator(least.map(([, time]) => time));
    this.durations = new Map(least.map(([unit, time]) => [unit, numerator(time) * (this.scale / time.d)]));
    this.soonest = simulate(circuit, this.durations);
  }

  admits(cell: number): boolean {
    return this.admitsTime(this.soonest[cell]);
  }

  admitsCompletion(derivation: Derivation): boolean {
    this.timing.budget.tick(this.circuit.cells.length >> 3);
    const { awaited } = derivation;
    return this.admitsTime(simulate(this.circuit, this.durations, { awaited })[this.circuit.root]);
  }

  private admitsTime(ticks: bigint | undefined): boolean {
    return ticks !== undefined && this.horizon.admits(rational(ticks, this.scale).add(this.slack));
  }
}
