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
  /** The times at which the module can succeed, or fail, in any scenario. */
  times(ask: TimesAsk): TimesJob;
  /** Step sets in the order of a lower bound. They may be too many, never too few. */
  candidates(demand: Demand, focus: Focus): CandidatesJob;
  /** Exactly, and with all parameters: the successes in which just these steps count. */
  successes(steps: Steps, endings: Endings): readonly Success[];
  /** What its leaves and its children do in one run. The model has no parameters. */
  unfold(task: Assignment, steps: Steps | undefined, endings: Endings): (Assignment | LeafRun)[];
  /** A solver for the same module with more of the plain leaves below it blocked, which shares what this one prepares. */
  despiteBlocks?(): Solver;
}

/** What every solver is given. */
export interface Site {
  readonly structure: Structure;
  /** Over all the parameter values in question. */
  readonly timing: Timing;
  readonly extremes: Extremes;
}

/** Gives the times at which a module can succeed, or fail, in any scenario. */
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
  /** Set when some candidates may not succeed, so that it pays to evaluate them all in advance if they are few. */
  readonly worthListing?: boolean;
  /** Set when the candidates depend on which of some rival steps can come first. */
  readonly racesMatter?: boolean;
  /** Gets the answers in the order of `asks`. */
  finish(answers: readonly Candidates[], builder: Builder, oracle: Oracle): Candidates;
}

/** What a solver can ask the passes while it makes candidates. */
export interface Oracle {
  /** With the parameters fixed as in `Builder.instance`. */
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
  /** Allows only the runs in which this node of the module counts: a gate, or a leaf as forced. */
  readonly forcing?: NodeId;
}

/**
 * One module's part in a schedule: when it starts, how long it takes and how it ends. The goal is a given `Success`
 * where the module counts, and otherwise any success or a failure.
 */
export interface Assignment {
  readonly id: NodeId;
  readonly goal: Success | Outcome;
  readonly start: Rational;
  readonly duration: Rational;
}
