import { NONE } from '../../../common';
import { canBeTaken, cannotFail, type Leaf, type LeafRun, type NodeId } from '../../../model';
import { madeFrom } from '../../candidates/builder';
import type { Demand } from '../../candidates/query';
import type { Success } from '../../success';
import { between, NEVER } from '../../times/span';
import type { Assignment, CandidatesJob, Site, Solver, TimesAsk, TimesJob } from '../solver';

/** A leaf on which nothing else acts. */
export class LeafSolver implements Solver {
  private readonly leaf: Leaf;

  static fits({ structure }: Site, id: NodeId): boolean {
    return structure.model.nodes[id].kind === 'leaf' && structure.isPlain(id);
  }

  constructor(
    private readonly site: Site,
    private readonly id: NodeId,
  ) {
    this.leaf = site.structure.model.nodes[id] as Leaf;
  }

  times({ outcome, precision }: TimesAsk): TimesJob {
    const { leaf } = this;
    return {
      asks: NONE,
      finish: (_, instance) =>
        (outcome === 'failure' ? !cannotFail(leaf) : canBeTaken(leaf))
          ? instance.timing.relaxed(instance.durations(leaf), precision)
          : NEVER,
    };
  }

  candidates(demand: Demand): CandidatesJob {
    return { asks: NONE, finish: (_, builder) => madeFrom(NONE, builder.step(this.id, demand)) };
  }

  successes(): Success[] {
    const { leaf, site, id } = this;
    if (!canBeTaken(leaf)) return [];
    return [
      { totals: site.structure.weightsOf(id), times: between(leaf.minTime, leaf.maxTime), counted: [] },
    ];
  }

  unfold({ goal, start, duration }: Assignment): LeafRun[] {
    return [
      { leaf: this.id, start, end: start.add(duration), outcome: goal === 'failure' ? goal : 'success' },
    ];
  }
}
