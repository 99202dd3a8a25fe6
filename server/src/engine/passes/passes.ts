import type { NodeId } from '../../model';
import { Extremes } from '../candidates/extremes';
import type { Problem } from '../problem';
import type { Site, Solver } from '../solvers/solver';
import type { Structure } from '../structure';
import type { TimeForms } from '../times/closed-form';
import type { Timing } from '../times/timing';
import { Evaluator } from './evaluator';
import { Gatherer } from './gatherer';
import type { Solvers } from './solvers';

/** The passes over the modules of one problem, which all searches in it share. */
export interface Passes extends Solvers {
  readonly problem: Problem;
  readonly evaluator: Evaluator;
  readonly gatherer: Gatherer;
  /** By the keys of a time set and of the bounds on it, so that scenarios with the same times read the same. */
  readonly timeForms: Map<string, TimeForms>;
}

export function passesOf(
  problem: Problem,
  structure: Structure,
  timing: Timing,
  makeSolver: (site: Site, id: NodeId) => Solver,
): Passes {
  const site = { structure, timing, extremes: new Extremes(structure, timing) };
  const made = new Array<Solver | undefined>(structure.model.nodes.length);
  const solvers: Solvers = { ...site, solverOf: (id) => (made[id] ??= makeSolver(site, id)) };
  const evaluator = new Evaluator(solvers);
  return {
    ...solvers,
    problem,
    evaluator,
    gatherer: new Gatherer(problem, solvers, evaluator),
    timeForms: new Map(),
  };
}
