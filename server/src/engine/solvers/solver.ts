import type { Rational } from '../../geometry';
import type { LeafRun, NodeId } from '../../model';
import type { Builder, Candidates } from '../candidates/builder';
import type { Extremes } from '../candidates/extremes';
import type { Demand, Focus } from '../candidates/query';
import type { Structure } from '../structure';
import type { Success } from '../success';
import type { Outcome } from '../times/algebra';
import type { Instance } from '../times/instance';
import type { Precision, TimeSet } from '../times/span';
import type { Timing } from '../times/timing';

/**
 * Solves one module, from what is known of the modules below it. A solver never calls another:
 * the passes carry the results upwards, so no call goes as deep as the model does.
 */
export interface Solver {
  /** When it can end so, over all of its scenarios together. */
  times(ask: TimesAsk): TimesJob;
  /** Step sets in the order of a lower bound. They may be too many, never too few. */
  candidates(demand: Demand, focus: Focus): CandidatesJob;
  /** Exactly, and with all parameters: the successes in which just these steps count. */
  successes(steps: Steps, endings: Endings): readonly Success[];
  /** What its leaves and its children do in one run. The model has no parameters. */
  unfold(task: Assignment, steps: Steps | undefined, endings: Endings): (Assignment | LeafRun)[];
}

/** What every solver is given. */
export interface Site {
  readonly structure: Structure;
  /** Over all the parameter values in question. */
  readonly timing: Timing;
  readonly extremes: Extremes;
}

/** When any module can end, over all of its scenarios together. */
export type Endings = (ask: TimesAsk) => TimeSet;

export interface TimesAsk {
  readonly id: NodeId;
  readonly outcome: Outcome;
  readonly precision: Precision;
}

export interface TimesJob {
  readonly asks: readonly TimesAsk[];
  /** Gets the answers in the order of `asks`. */
  finish(answers: readonly TimeSet[], instance: Instance): TimeSet;
}

export interface CandidatesJob {
  readonly asks: readonly { readonly id: NodeId; readonly demand: Demand }[];
  /** Set when the candidates will be loose for a reason that listing and checking them all would remove. */
  readonly worthListing?: boolean;
  /** Set when the candidates depend on which of some rival steps can come first. */
  readonly racesMatter?: boolean;
  /** Gets the answers in the order of `asks`. */
  finish(answers: readonly Candidates[], builder: Builder, oracle: Oracle): Candidates;
}

/** What a solver can ask the passes while it makes candidates. */
export interface Oracle {
  /** In the builder's instance. */
  readonly endings: Endings;
  /** The exact successes of a module with steps that lie below it, in file order. */
  successes(id: NodeId, steps: readonly NodeId[]): readonly Success[];
}

/** One module's share of a step set. */
export interface Steps {
  /** The successes of each child that holds steps. None of the lists is empty. */
  readonly children: ReadonlyMap<NodeId, readonly Success[]>;
  /** The steps that no child holds, in file order. */
  readonly own: readonly NodeId[];
  /** Keeps to the runs in which this node of its own counts: a gate, or a leaf as forced. */
  readonly forcing?: NodeId;
}

/** A module is to end so, after so long: with a success that counts, with any success, or with a failure. */
export interface Assignment {
  readonly id: NodeId;
  readonly goal: Success | Outcome;
  readonly start: Rational;
  readonly duration: Rational;
}
