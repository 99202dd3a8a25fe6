import type { NodeId } from '../../model';
import { Extremes } from '../candidates/extremes';
import type { Problem } from '../problem';
import type { Site, Solver } from '../solvers/solver';
import type { Structure } from '../structure';
import type { TimeForms } from '../times/closed-form';
import { Timing } from '../times/timing';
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
  /** The passes for the bounds of `Problem.uncoveredWithin`. */
  readonly asAsked: () => Passes;
}

export function passesOf(
  problem: Problem,
  structure: Structure,
  timing: Timing,
  makeSolver: (site: Site, id: NodeId) => Solver,
  inherited?: (id: NodeId) => Solver | undefined,
): Passes {
  const site = { structure, timing, extremes: new Extremes(structure, timing) };
  const made = new Array<Solver | undefined>(structure.model.nodes.length);
  const solvers: Solvers = {
    ...site,
    solverOf: (id) => (made[id] ??= inherited?.(id) ?? makeSolver(site, id)),
  };
  const evaluator = new Evaluator(solvers);
  let asked: Passes | undefined;
  const asAsked = (): Passes => {
    const whole = { ...problem, ...problem.uncoveredWithin };
    if (whole.narrowing === problem.narrowing && whole.filters === problem.filters) return passes;
    const domain = whole.assumptions.and(whole.narrowing);
    return passesOf(whole, structure, new Timing(domain, timing.budget), makeSolver);
  };
  const passes: Passes = {
    ...solvers,
    problem,
    evaluator,
    gatherer: new Gatherer(problem, solvers, evaluator),
    timeForms: new Map(),
    asAsked: () => (asked ??= asAsked()),
  };
  return passes;
}
