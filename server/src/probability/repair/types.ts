import type { Rational } from '../../geometry';
import type { NodeId, Obstacle } from '../../model';
import type { Bracket } from '../chance';
import type { Dormancy } from '../dormancy';
import type { Setting } from '../dynamic/system';
import type { FaultGraph } from '../fault-graph';
import type { Effort, JointOutcome, MeanBracket, SolutionCache } from '../solvers';
import type { Time } from '../types';

/** One variant of a model, in which repaired modules lie. */
export interface Surroundings {
  readonly graph: FaultGraph;
  readonly dormancy: Dormancy;
  readonly setting: Setting;
  readonly cache: SolutionCache;
  /** The probability of a gate that no repair can affect, as a top of its own. */
  readonly alone: (gate: NodeId) => (time: Time) => Bracket;
}

export type Range = readonly [low: number, high: number];

export type Refusal = Pick<Obstacle, 'message' | 'origin'>;

/** Both sides of an instant are after its fixed times. They are before and after its tests and inspections. */
export type Side = 'before' | 'after';

/** The rate at which outputs come up. Each mask has a bit for each output that is down. */
interface Recovery {
  readonly from: number;
  readonly to: number;
  readonly rate: number;
}

export interface Snapshot {
  readonly outcomes: readonly JointOutcome[];
  /** Without the jumps at tests and fixed inspections. */
  readonly recoveries: readonly Recovery[];
}

/** How a module or a cluster goes down and comes up. `Infinity` asks for the mean in the long run. Methods may throw `Stopped`. */
export interface Course {
  /** What a chain cannot follow. With any, nothing is known of the figures. */
  readonly refusals: readonly Refusal[];
  /** No state is left at a higher rate. */
  readonly fastest: number;
  /** The tests, inspections and fixed times after 0, up to a finite time. Figures are smooth between them. */
  instants(until: Time): Rational[];
  /** Of all outputs together. Undefined unless it is exact. */
  jointly(time: Time, side: Side): Snapshot | undefined;
  /** That the one output is down, before any test at that time. */
  unavailability(time: Time, effort: Effort): Bracket;
  /** The integral of the unavailability from 0. */
  downtime(time: Time, effort: Effort): MeanBracket;
  /** How often the one output is expected to go down. Being down at 0 counts once. */
  failures(time: Time, effort: Effort): MeanBracket;
}
