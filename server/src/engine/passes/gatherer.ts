import { remembered } from '../../common';
import type { NodeId } from '../../model';
import { Builder, type Candidates, madeFrom } from '../candidates/builder';
import { beforeRedundancy } from '../candidates/filters';
import { bestCase } from '../candidates/best-case';
import type { Demand, Focus } from '../candidates/query';
import { rowCandidates } from '../candidates/rows';
import type { Problem } from '../problem';
import type { Family } from '../ranking/family';
import { stepsOf } from '../ranking/item';
import type { CandidatesJob, Oracle, Solver } from '../solvers/solver';
import type { EvaluatedSteps } from '../success';
import type { Evaluator } from './evaluator';
import type { Solvers } from './solvers';
import { endingsOf } from './endings';

/** The most work spent on listing a module in advance. */
const LISTING_WORK = 40_000;

/** The results of `listed` by query. Undefined where there was too much to list. */
type Lists = Map<string, readonly EvaluatedSteps[] | undefined>;

/** Engines that share a solver share its lists too. */
const lists = new WeakMap<Solver, Lists>();

const BLOCKED: CandidatesJob = { asks: [], finish: () => madeFrom([], []) };

/** Each module's job, after the jobs that it asks. */
export type ModuleJobs = readonly {
  readonly id: NodeId;
  readonly demand: Demand;
  readonly job: CandidatesJob;
}[];

export interface Gathered {
  readonly builder: Builder;
  readonly byModule: ReadonlyMap<NodeId, Candidates>;
}

/** Works out the candidates of each module: demands go from the top down, and then candidates from the bottom up. */
export class Gatherer {
  constructor(
    private readonly problem: Problem,
    private readonly solvers: Solvers,
    private readonly evaluator: Evaluator,
  ) {}

  /** A module whose candidates would be loose is listed and checked at once, if that is quick and `mayList`. */
  plan(root: NodeId, demand: Demand, focus: Focus, mayList: boolean): ModuleJobs {
    const { structure, timing } = this.solvers;
    const plan: ModuleJobs[number][] = [];
    const pending = [{ id: root, demand }];
    for (let ask; (ask = pending.pop());) {
      const { id, demand: own } = ask;
      let job = structure.model.nodes[id].blocked
        ? BLOCKED
        : this.solvers.solverOf(id).candidates(own, focus);
      const rows = mayList && job.worthListing ? this.listed(id, own, focus) : undefined;
      if (rows) {
        const exact = { timing, weights: structure.weightNames };
        job = {
          asks: [],
          racesMatter: true,
          finish: (_, builder) => rowCandidates(rows, exact, own, builder),
        };
      }
      plan.push({ id, demand: own, job });
      for (const each of job.asks) pending.push(each);
    }
    return plan.reverse();
  }

  /** `wanted` is how many candidates are wanted at most, if groups that so many others dominate may be dropped. */
  gather(plan: ModuleJobs, focus: Focus, wanted: number): Gathered {
    const { structure, timing, extremes } = this.solvers;
    const racesMatter = plan.some(({ job }) => job.racesMatter);
    const instance = bestCase(structure, timing, focus, racesMatter);
    const builder = new Builder(structure, extremes, instance, focus, wanted);
    const oracle: Oracle = {
      endings: endingsOf(this.solvers, instance),
      successes: (id, steps) => this.evaluator.successes(id, steps),
    };
    const byModule = new Map<NodeId, Candidates>();
    for (const { id, job } of plan) {
      timing.budget.tick(2);
      byModule.set(
        id,
        job.finish(
          job.asks.map((ask) => byModule.get(ask.id)!),
          builder,
          oracle,
        ),
      );
    }
    return { builder, byModule };
  }

  /**
   * Evaluates all candidates of a module in advance, if they are few. The result serves every order and bound.
   * Shortcut: only step sets that succeed are left, so they can be counted by a formula, for "200 small modules with
   * sharing".
   */
  private listed(id: NodeId, { sensitivity }: Demand, outer: Focus): readonly EvaluatedSteps[] | undefined {
    const { budget } = this.solvers.timing;
    const { query, supersetPulls, deadline } = outer;
    const focus: Focus = {
      ...outer,
      query: { goal: query.goal },
      filters: beforeRedundancy(this.problem.model, this.problem.filters),
      tracked: [],
    };
    const list = (): EvaluatedSteps[] => {
      const plan = this.plan(id, { precision: 'none', sensitivity }, focus, false);
      return this.gather(plan, focus, Infinity)
        .byModule.get(id)!
        .groups.flatMap(({ family }) => this.rowsOf(id, family));
    };
    const key = [
      query.goal,
      sensitivity,
      JSON.stringify([...supersetPulls]),
      deadline?.limit.toFraction(),
      deadline?.inclusive,
    ];
    const known = remembered(lists, this.solvers.solverOf(id), (): Lists => new Map());
    return remembered(known, key.join(' '), () =>
      budget.exempt(() => budget.attempt(this.solvers.extremes.workFor(id, LISTING_WORK), list)),
    );
  }

  private rowsOf(id: NodeId, family: Family): EvaluatedSteps[] {
    const { budget } = this.solvers.timing;
    // Where the count is known, a list that would run out of work is not begun.
    if (family.count !== null && family.count > LISTING_WORK / 20) budget.tick(LISTING_WORK);
    const rows: EvaluatedSteps[] = [];
    for (let index = 0, next; (next = family.at(index, budget)); index++) {
      const steps = stepsOf(next);
      const successes = this.evaluator.successes(id, steps);
      if (successes.length > 0) rows.push({ steps, successes });
    }
    return rows;
  }
}
