import { combinations, groupedBy, lastPassing, NONE, remembered } from '../../common';
import { commonDenominator, gcd, rational, type Rational, toNumber } from '../../geometry';
import type { Budget } from '../../model';
import type { Change } from './events';
import type { Step } from './lives';
import { OutOfReach } from './limits';
import type { Orders } from './orders';
import type { RepairUnit } from './system';

/** What happens to every state at an instant: leaves take a step, or some are tested and some inspections come. */
export type Action =
  | { readonly kind: 'fall'; readonly changes: readonly Change[]; readonly chance: number }
  | { readonly kind: 'visit'; readonly units: readonly number[] };

/** One of these happens, each with its chance. With no action, the state stays as it is. */
export type Toss = readonly (readonly [action: number | undefined, chance: number])[];

interface Instant {
  readonly ticks: bigint;
  readonly time: number;
  /** The time since the instant before. */
  readonly gap: number;
  readonly tosses: readonly Toss[];
  /** The action of the tests and inspections, which come after the tosses. */
  readonly visit?: number;
}

interface Clock {
  readonly period: bigint;
  next: bigint;
  readonly units: readonly number[];
}

interface Due {
  readonly id: number;
  readonly step: Step;
}

const MOST_INSTANTS = 300_000;
const FEW_CYCLES = 32;
const MOST_TIED_OUTCOMES = 4096;

/** The instants at which steps, tests and fixed inspections come, found as far as they are needed. The first is time 0. */
export class ChainTimeline {
  readonly instants: Instant[] = [];
  readonly actions: Action[] = [];
  /** The ways in which the leaves below a negation start. No gate may see them before they have. */
  readonly openings: readonly (readonly [readonly Change[], number])[];
  private readonly numbers = new Map<string, number>();
  private readonly clocks: readonly Clock[];
  /** From the last to the first. */
  private readonly steps: (readonly [bigint, Due[]])[];
  private readonly perUnit: bigint;
  /** An instant from which on they repeat, with the `period`. */
  readonly settled: bigint;
  readonly period: bigint;
  private cachedCycle?: { from: number; to: number };
  private readonly settledTime: number;
  private readonly periodTime: number;

  constructor(
    units: readonly RepairUnit[],
    private readonly orders: Orders,
    private readonly budget: Budget,
  ) {
    const timings = units.flatMap(({ life, inspection }, id) => {
      const timing =
        inspection?.kind === 'periodic' ? { ...inspection, first: inspection.period } : life?.tests;
      return timing ? [{ id, ...timing }] : [];
    });
    const steps = units.flatMap(({ life }, id) => (life?.steps ?? NONE).map((step) => ({ id, step })));
    this.perUnit = commonDenominator([
      ...timings.flatMap(({ first, period }) => [first, period]),
      ...steps.map(({ step }) => step.time),
    ]);
    const ticksIn = (time: Rational): bigint => time.mul(this.perUnit).n;
    this.clocks = groupedBy(timings, ({ first, period }) => `${ticksIn(first)} ${ticksIn(period)}`).map(
      (alike) => ({
        period: ticksIn(alike[0].period),
        next: ticksIn(alike[0].first),
        units: alike.map(({ id }) => id),
      }),
    );
    const isOpening = ({ id, step }: Due): boolean =>
      step.time.equals(0) && [...orders.followersOf(id)].some((above) => units[above].kind === 'not');
    this.openings = outcomesOf(steps.filter(isOpening));
    this.steps = groupedBy(
      steps.filter((due) => !isOpening(due)),
      ({ step }) => ticksIn(step.time),
    )
      .map((due) => [ticksIn(due[0].step.time), due] as const)
      .sort(([a], [b]) => Number(b - a));
    const latest = [...this.steps.map(([ticks]) => ticks), ...this.clocks.map(({ next }) => next)].reduce(
      (most, ticks) => (ticks > most ? ticks : most),
      0n,
    );
    const [{ next, period: every } = { next: latest, period: 1n }] = this.clocks;
    this.settled = next + ((latest - next + every - 1n) / every) * every;
    this.period = this.clocks.reduce((common, { period }) => (common / gcd(common, period)) * period, 1n);
    [this.settledTime, this.periodTime] = [this.settled, this.period].map((ticks) =>
      toNumber(this.timeOf(ticks)),
    );
    this.add(0n);
  }

  get hasClocks(): boolean {
    return this.clocks.length > 0;
  }

  timeOf(ticks: bigint): Rational {
    return rational(ticks, this.perUnit);
  }

  /** The place of the last instant that is not after a finite time. */
  placeOf(time: number): number {
    const { instants } = this;
    while (instants.at(-1)!.time <= time && this.grow());
    return lastPassing(instants.length, (place) => instants[place].time <= time);
  }

  /** A late time, as so many cycles and a time in the first. Rounding may put that on the other side of a test. */
  folded(time: number): { cycles: number; time: number } {
    const { settledTime, periodTime } = this;
    const since = time - settledTime;
    if (!this.hasClocks || since < FEW_CYCLES * periodTime) return { cycles: 0, time };
    const rest = since % periodTime;
    return { cycles: Math.round((since - rest) / periodTime), time: settledTime + rest };
  }

  /** The instants after `from`, up to `to`, repeat for ever. The two are equal if nothing repeats. */
  cycle(): { from: number; to: number } {
    if (this.cachedCycle) return this.cachedCycle;
    const placeOf = (ticks: bigint): number => {
      while (this.instants.at(-1)!.ticks < ticks) this.grow();
      return this.instants.findLastIndex((instant) => instant.ticks === ticks);
    };
    const from = placeOf(this.settled);
    return (this.cachedCycle = { from, to: this.hasClocks ? placeOf(this.settled + this.period) : from });
  }

  private grow(): boolean {
    let next = this.steps.at(-1)?.[0];
    for (const clock of this.clocks) if (next === undefined || clock.next < next) next = clock.next;
    if (next !== undefined) this.add(next);
    return next !== undefined;
  }

  private add(ticks: bigint): void {
    if (this.instants.length >= MOST_INSTANTS) throw new OutOfReach();
    this.budget.tick(4);
    const gap = toNumber(this.timeOf(ticks - (this.instants.at(-1)?.ticks ?? 0n)));
    const tosses = this.steps.at(-1)?.[0] === ticks ? this.tossesOf(this.steps.at(-1)![1]) : NONE;
    if (tosses.length > 0) this.steps.pop();
    const striking = this.clocks.filter(({ next }) => next === ticks);
    for (const clock of striking) clock.next += clock.period;
    const units = striking.flatMap((clock) => clock.units);
    const visit = units.length > 0 ? this.numberOf({ kind: 'visit', units }, units.join()) : undefined;
    this.instants.push({ ticks, time: toNumber(this.timeOf(ticks)), gap, tosses, visit });
  }

  /** Steps whose order can matter are tossed together, and each other step alone. */
  private tossesOf(all: readonly Due[]): Toss[] {
    const isTied = ({ id }: Due): boolean =>
      all.some((other) => other.id !== id && this.orders.clash(id, other.id));
    return groupedBy(all, (due) => (isTied(due) ? -1 : due.id)).map((group) =>
      outcomesOf(group).map(([changes, chance]) => [
        changes.length > 0
          ? this.numberOf({ kind: 'fall', changes, chance }, changes.join(';') + ';')
          : undefined,
        chance,
      ]),
    );
  }

  private numberOf(action: Action, key: string): number {
    return remembered(this.numbers, key, () => this.actions.push(action) - 1);
  }
}

/** Each way in which some steps can fall together, with its chance. */
function outcomesOf(group: readonly Due[]): [Change[], number][] {
  if (group.reduce((count, { step }) => count * step.outcomes.length, 1) > MOST_TIED_OUTCOMES)
    throw new OutOfReach();
  return [...combinations(group.map(({ step }) => step.outcomes))].map((picked) => [
    picked.flatMap(([stage], place): Change[] => (stage === 0 ? [] : [[group[place].id, stage]])),
    picked.reduce((product, [, chance]) => product * chance, 1),
  ]);
}
