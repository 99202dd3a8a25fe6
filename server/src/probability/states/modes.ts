// The closed form of an exponential leaf that is repaired or tested.
import { remembered } from '../../common';
import { toNumber } from '../../geometry';
import { both, type Chance, NEVER } from '../chance';
import { numberOf } from '../laws';
import { atLeast } from '../static/votes';
import { atMostDown } from './envelope';
import type { FailureMode, LeafLaw, Time } from '../types';

/** A test within this share of a time falls on it. */
const ROUNDING = 1e-14;

/** A time so soon after another that only a test or a fixed time can lie between them. */
export function justAfter(time: Time): number {
  return numberOf(time) * (1 + 10 * ROUNDING);
}

export function justBefore(time: Time): number {
  return numberOf(time) * (1 - 10 * ROUNDING);
}

/** The chances of a mode's three states. A failure that is hidden waits for a test, or stays for good. */
export interface ModeState {
  readonly up: number;
  readonly hidden: number;
  readonly repairing: number;
}

/** The chances of being down and up after some time with no test, from being up and from being repaired. */
export interface Passage {
  readonly downFromUp: number;
  readonly upFromUp: number;
  readonly downFromRepair: number;
  readonly upFromRepair: number;
  /** That a repair has not ended. */
  readonly unrepaired: number;
}

const NEW: ModeState = { up: 1, hidden: 0, repairing: 0 };

/** How one failure mode goes down and comes up. */
export class Mode {
  /** Its failures go straight to repair. */
  readonly isNoticed: boolean;
  /** 0 where there is none, or where it takes no time. */
  readonly repair: number;
  private readonly tests?: { readonly first: number; readonly period: number };

  constructor(
    readonly rate: number,
    { repair = 0, tests }: Omit<FailureMode, 'share'>,
  ) {
    this.isNoticed = repair > 0 && !tests;
    this.repair = repair;
    this.tests = tests && { first: toNumber(tests.first), period: toNumber(tests.period) };
  }

  /** Before any test at that time. With tests, the time must be finite. */
  at(time: number): Chance {
    const { up, hidden, repairing } = this.stateAt(time, time);
    return { yes: hidden + repairing, no: up };
  }

  /** @param later The state is after the tests that come before this time. None of them comes after `time`. */
  stateAt(time: number, later: number): ModeState {
    if (!this.tests) return this.after(NEW, time);
    const { first, period } = this.tests;
    const count = Math.max(0, Math.ceil((later * (1 - ROUNDING) - first) / period));
    if (count === 0) return this.after(NEW, time);
    const since = time - first - (count - 1) * period;
    // No time has passed at `justAfter` a test.
    return this.after(this.afterTest(count), since > 20 * ROUNDING * time ? since : 0);
  }

  /** The same in the long run, where only the place of a time between two tests matters. */
  steadyStateAt(time: number, later: number): ModeState {
    if (!this.tests) return this.after(NEW, Infinity);
    const { first, period } = this.tests;
    const last = first + Math.floor((later - first) / period) * period;
    return this.after(this.afterTest(Infinity), Math.max(0, time - last));
  }

  passageOver(span: number): Passage {
    const { rate, repair } = this;
    if (this.isNoticed) {
      const total = rate + repair;
      const [kept, mixed] = [Math.exp(-total * span), -Math.expm1(-total * span)];
      const [down, up] = [(mixed * rate) / total, (mixed * repair) / total];
      return {
        downFromUp: down,
        upFromUp: up + kept,
        downFromRepair: down + kept,
        upFromRepair: up,
        unrepaired: 0,
      };
    }
    const hazard = rate && rate * span;
    const [downFromUp, upFromUp] = [-Math.expm1(-hazard), Math.exp(-hazard)];
    if (repair === 0) return { downFromUp, upFromUp, downFromRepair: 1, upFromRepair: 0, unrepaired: 1 };
    const unrepaired = Math.exp(-repair * span);
    // Repaired, and not failed since. In this form it keeps its digits when the two rates are close.
    const gap = Math.abs(repair - rate);
    const upFromRepair =
      repair * Math.max(upFromUp, unrepaired) * (gap === 0 ? span : -Math.expm1(-gap * span) / gap);
    return {
      downFromUp,
      upFromUp,
      downFromRepair: Math.max(unrepaired, 1 - upFromRepair),
      upFromRepair,
      unrepaired,
    };
  }

  private after({ up, hidden, repairing }: ModeState, span: number): ModeState {
    const passage = this.passageOver(span);
    const down = hidden + up * passage.downFromUp + repairing * passage.downFromRepair;
    const inRepair = this.isNoticed ? down : repairing * passage.unrepaired;
    return {
      up: up * passage.upFromUp + repairing * passage.upFromRepair,
      hidden: Math.max(0, down - inRepair),
      repairing: inRepair,
    };
  }

  /** From test to test the chance of being in repair is linear in itself, so it nears its limit as a geometric series. */
  private afterTest(count: number): ModeState {
    if (this.repair === 0) return NEW;
    const { first, period } = this.tests!;
    const [start, { downFromUp, upFromRepair }] = [this.passageOver(first), this.passageOver(period)];
    const flow = downFromUp + upFromRepair;
    const exponent = (count - 1) * Math.log1p(-Math.min(flow, 0.5));
    const kept = count === Infinity ? 0 : flow < 0.5 ? Math.exp(exponent) : (1 - flow) ** (count - 1);
    const mixed = (flow < 0.5 ? -Math.expm1(exponent) : 1 - kept) / flow;
    return {
      up: mixed * upFromRepair + kept * start.upFromUp,
      hidden: 0,
      repairing: mixed * downFromUp + kept * start.downFromUp,
    };
  }
}

const known = new WeakMap<LeafLaw, readonly Mode[] | undefined>();

/** Undefined unless the leaf has one exponential time, and no coin or envelope. It is down while any of them is. */
export function modesOf(leaf: LeafLaw): readonly Mode[] | undefined {
  return remembered(known, leaf, () => {
    const { law, prob, onlyForced, modes = [{ share: 1 }] as readonly FailureMode[] } = leaf;
    if (
      law.kind !== 'exponential' ||
      law.phases > 1 ||
      prob !== undefined ||
      modes.some(({ envelope }) => envelope)
    )
      return undefined;
    return onlyForced || law.rate === 0
      ? []
      : modes.map((mode) => new Mode(both(law.rate, mode.share), mode));
  });
}

/** The chance that a repaired leaf with one exponential time is down at a time, before any test that falls on it. */
export function downAt(leaf: LeafLaw, time: Time): Chance {
  const { law, modes, onlyForced } = leaf;
  const at = numberOf(time);
  const rate = law.kind === 'exponential' && !onlyForced ? law.rate : 0;
  const bounded = (mode: FailureMode): Chance =>
    mode.envelope
      ? atMostDown(rate * mode.share, mode.envelope, at)
      : new Mode(rate * mode.share, mode).at(at);
  const chances = rate === 0 ? [] : (modesOf(leaf)?.map((mode) => mode.at(at)) ?? modes!.map(bounded));
  return chances.length === 0 ? NEVER : atLeast(1, chances);
}
