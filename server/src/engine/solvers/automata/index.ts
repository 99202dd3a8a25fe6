import { type Exploration, explore, findRun, type Semantics } from '../../../automata';
import { Linear, type Rational } from '../../../geometry';
import { type LeafRun, type NodeId, Stopped } from '../../../model';
import type { Demand } from '../../candidates/query';
import { rowCandidates } from '../../candidates/rows';
import { allTimes, type EvaluatedSteps, type Success } from '../../success';
import { timeSetOf } from '../../times/regions';
import type { Assignment, CandidatesJob, Site, Solver, Steps, TimesAsk, TimesJob } from '../solver';

export interface AutomataOptions {
  readonly semantics: Semantics;
  /** Later successes are left out. */
  readonly deadline?: Rational;
  /** An earlier exploration to answer from, even if it was stopped. */
  readonly exploration?: Exploration;
}

/** The whole model as one module, through the automata engine. Nothing is above it, so nothing reads its failure. */
export class AutomataSolver implements Solver {
  exploration?: Exploration;
  private cachedRows?: ReadonlyMap<string, EvaluatedSteps>;

  constructor(
    private readonly site: Site,
    private readonly id: NodeId,
    private readonly options: AutomataOptions,
  ) {
    this.exploration = options.exploration;
  }

  times({ precision }: TimesAsk): TimesJob {
    const { timing } = this.site;
    const successes = [...this.rows.values()].flatMap((row) => row.successes);
    return {
      asks: [],
      finish: (_, instance) => instance.times(timing.relaxed(allTimes(successes, timing), precision)),
    };
  }

  candidates(demand: Demand): CandidatesJob {
    const exact = { timing: this.site.timing, weights: this.site.structure.weightNames };
    return {
      asks: [],
      racesMatter: true,
      finish: (_, builder) => rowCandidates([...this.rows.values()], exact, demand, builder),
    };
  }

  successes({ own }: Steps): readonly Success[] {
    return this.rows.get(own.join())?.successes ?? [];
  }

  unfold({ goal, duration }: Assignment, steps: Steps | undefined): LeafRun[] {
    const { structure, timing } = this.site;
    const totals = new Map(
      structure.weightNames.map((name, index) => [name, (goal as Success).totals[index]]),
    );
    const aim = { root: this.id, budget: timing.budget, time: duration, goal: { steps: steps!.own, totals } };
    return findRun(structure.model, aim)!;
  }

  /** The explored scenarios, by their steps. Every search needs them, so no search's limit on work covers this. */
  private get rows(): ReadonlyMap<string, EvaluatedSteps> {
    return (this.cachedRows ??= this.site.timing.budget.exempt(() => this.findRows()));
  }

  private findRows(): Map<string, EvaluatedSteps> {
    const { structure, timing } = this.site;
    const { model } = structure;
    if (!this.exploration) {
      const { domain: assumptions, budget } = timing;
      this.exploration = explore(model, { ...this.options, root: this.id, assumptions, budget });
      if (this.exploration.stopped) throw new Stopped(this.exploration.stopped);
    }
    const rows = new Map<string, EvaluatedSteps>();
    for (const { steps, forced, gates, totals, regions } of this.exploration.successes) {
      const times = timeSetOf(regions, timing);
      if (times.length === 0) continue;
      const amounts = this.site.structure.weightNames.map((name) => totals.get(name) ?? Linear.zero);
      const others = rows.get(steps.join())?.successes ?? [];
      rows.set(steps.join(), {
        steps,
        successes: [...others, { totals: amounts, times, counted: [forced, gates] }],
      });
    }
    return rows;
  }
}
