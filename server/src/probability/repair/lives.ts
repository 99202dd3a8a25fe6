// What a leaf does by itself, as a small Markov chain of its own.
import { ZERO, type Rational } from '../../geometry';
import { WAIT } from '../chains/chain';
import type { LumpedChain } from '../chains/lumped';
import type { Chance } from '../chance';
import type { FailureMode, Tests } from '../types';

interface Move {
  readonly to: number;
  readonly rate: number;
  /** Whether it is towards failure. Dormancy and RDEPs change only such rates. */
  readonly wears: boolean;
}

export interface Stage {
  readonly isDown: boolean;
  readonly moves: readonly Move[];
  /** Whether an inspection that reads the leaf acts. */
  readonly signals?: boolean;
  /** The stage after a proof test, and after an inspection that acts, where it is another. */
  readonly tested?: number;
  readonly renewed?: number;
}

/** At a fixed time, a leaf that is still in stage 0 goes to one of these stages. The chances add up to 1. */
export interface Step {
  readonly time: Rational;
  readonly outcomes: readonly (readonly [stage: number, chance: number])[];
}

export interface Life {
  /** It starts in the first. */
  readonly stages: readonly Stage[];
  readonly steps: readonly Step[];
  readonly tests?: Tests;
}

/** One failure mode of an exponential or Erlang leaf. */
interface Wear extends Omit<FailureMode, 'share'> {
  readonly rate: number;
  readonly phases: number;
  readonly coin: Chance;
  readonly restored: number;
  readonly isInspected: boolean;
  readonly signalsAfter: number;
}

const UP: Stage = { isDown: false, moves: [] };
const DOWN: Stage = { isDown: true, moves: [] };

/** The phases come twice where a coin is tossed: before the toss, and after it was won. */
export function wearingLife({
  rate,
  phases,
  coin,
  restored,
  repair,
  tests,
  isInspected,
  signalsAfter,
}: Wear): Life {
  const fresh = coin.no > 0 ? phases : 0;
  const [hidden, mending, spared] = [0, 1, 2].map((place) => fresh + phases + place);
  const isKnownAtOnce = repair !== undefined && !tests && !isInspected;
  const found = repair === undefined ? fresh : mending;
  const phaseOf = (stage: number): Stage => {
    const phase = stage % phases;
    const { yes, no } = stage < fresh ? coin : { yes: 1, no: 0 };
    const shares = [
      [isKnownAtOnce ? mending : hidden, yes * (1 - restored)],
      [fresh, yes * restored],
      [spared, no],
    ];
    const moves = (phase + 1 < phases ? [[stage + 1, 1]] : shares)
      .map(([to, share]) => ({ to, rate: rate * share, wears: true }))
      .filter((move) => move.rate > 0 && move.to !== stage);
    return {
      isDown: false,
      moves,
      ...(isInspected && { signals: phase >= signalsAfter, renewed: stage - phase }),
    };
  };
  const signals = isInspected && phases >= signalsAfter;
  const stages: Stage[] = [
    ...Array.from({ length: fresh + phases }, (_, stage) => phaseOf(stage)),
    { ...DOWN, signals, tested: tests && found, renewed: isInspected ? found : undefined },
    { isDown: true, signals, moves: repair ? [{ to: fresh, rate: repair, wears: false }] : [] },
    UP,
  ];
  return { stages, steps: [], tests };
}

/** Of what goes down for good at fixed times. Each point has the chance that it has by then. */
export function steppedLife(points: readonly (readonly [Rational, Chance])[]): Life {
  const steps: Step[] = [];
  let before: Chance = { yes: 0, no: 1 };
  for (const [time, now] of points) {
    const rise = now.yes < 0.5 ? now.yes - before.yes : before.no - now.no;
    if (rise <= 1e-13 * Math.min(now.yes, before.no)) continue;
    const outcomes = [[1, rise / before.no] as const, [0, now.no / before.no] as const];
    steps.push({ time, outcomes: outcomes.filter(([, chance]) => chance > 0) });
    before = now;
  }
  return { stages: [UP, DOWN], steps };
}

/** Of a gate that nothing repairs, from its own chain, which is whole and has no choices. */
export function chainedLife(chain: LumpedChain): Life {
  const waiting = [...chain.kinds.keys()].filter((node) => chain.kinds[node] === WAIT).reverse();
  // Coins at time 0 are a step, from a stage that comes before all others.
  const first = chain.isInstant(chain.initial) ? 1 : 0;
  /** By node, the stages that it leads to in no time. */
  const arrivals: Map<number, number>[] = [];
  const onwardsFrom = (node: number): Map<number, number> => {
    const weights = new Map<number, number>();
    for (let edge = chain.starts[node]; edge < chain.starts[node + 1]; edge++) {
      for (const [stage, chance] of arrivals[chain.targets[edge]])
        weights.set(stage, (weights.get(stage) ?? 0) + chance * chain.weights[edge]);
    }
    return weights;
  };
  for (let node = 0; node < chain.size; node++)
    arrivals.push(chain.isInstant(node) ? onwardsFrom(node) : new Map([[first + waiting.indexOf(node), 1]]));
  const stages = waiting.map((node) => ({
    isDown: chain.labels[node] === 1,
    moves: [...onwardsFrom(node)].map(([to, rate]) => ({ to, rate, wears: true })),
  }));
  return first === 0
    ? { stages, steps: [] }
    : { stages: [UP, ...stages], steps: [{ time: ZERO, outcomes: [...arrivals[chain.initial]] }] };
}

/** The second is 0 for a leaf that is not repaired. */
export type Rates = readonly [failure: number, repair: number];

/** Of a leaf that is only ever as new or down, and changes only at random. */
export function ratesOf(life: Life | undefined): Rates | undefined {
  if (!life || life.steps.length > 0 || life.tests) return undefined;
  const [{ moves, isDown }] = life.stages;
  if (isDown || moves.length > 1) return undefined;
  if (moves.length === 0) return [0, 0];
  const down = life.stages[moves[0].to];
  const isPlain = down.isDown && down.renewed === undefined && down.moves.every(({ to }) => to === 0);
  return isPlain ? [moves[0].rate, down.moves.at(0)?.rate ?? 0] : undefined;
}
