import type { Curve, Scenario, Schedule, Synthesis } from '../analysis';

/** A synthesis, with what `synth` shows beside it. */
export interface Findings extends Synthesis {
  /** Null when they are left out. */
  readonly thresholds: readonly Curve[] | null;
  /** Absent unless they were asked for. After a stop, some are missing. */
  readonly schedules?: ReadonlyMap<Scenario, Schedule>;
}
