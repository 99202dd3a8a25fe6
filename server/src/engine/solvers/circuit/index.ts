import { firstFound, remembered } from '../../../common';
import type { LeafRun, NodeId } from '../../../model';
import type { Demand, Focus } from '../../candidates/query';
import { mergedSuccesses, type Success, totalsKey } from '../../success';
import type { Outcome } from '../../times/algebra';
import type { TimeSet } from '../../times/span';
import type { Assignment, CandidatesJob, Endings, Site, Solver, Steps, TimesAsk, TimesJob } from '../solver';
import { Circuit } from './circuit';
import type { Delay } from './network/events';
import { Runs } from './runs/runs';
import { derivationCandidates } from './search/derivations';
import { CutSetSearch } from './search/cut-set-search';
import { minimalSuffice } from './search/supersets';
import { steadinessOf, type Steady } from './steadiness';
import { type StepRuns, stepRunsOf } from './evaluation';
import { timedCandidates } from './timed';
import { circuitTimes } from './times';
import { unfolded } from './unfold';

/** What holds whichever of the child modules can succeed. Each part is made when first read. */
interface Prepared {
  readonly circuits: Map<`${Outcome} ${'coarse' | 'fine'}`, Circuit>;
  analysis?: { readonly steady?: Steady; cutSets?: CutSetSearch };
}

/** A module whose parts depend on each other, through a shared node or a dependency. It is solved as events. */
export class CircuitSolver implements Solver {
  /** The runs of the last step set, which is evaluated again for each leaf that it may force. */
  private latest?: { readonly steps: Steps; readonly runs: StepRuns[] };

  static fits(): boolean {
    return true;
  }

  constructor(
    private readonly site: Site,
    private readonly id: NodeId,
    private readonly prepared: Prepared = { circuits: new Map() },
  ) {}

  // A blocked leaf is then a child that has no candidates and no time of success, as any child may be.
  despiteBlocks(): Solver {
    return new CircuitSolver(this.site, this.id, this.prepared);
  }

  times({ outcome, precision }: TimesAsk): TimesJob {
    return circuitTimes(
      this.circuit(outcome),
      outcome === 'success' ? this.analysis.steady : undefined,
      precision,
    );
  }

  candidates(demand: Demand, focus: Focus): CandidatesJob {
    const { analysis } = this;
    const circuit = this.circuit('success');
    if (focus.query.timed) return timedCandidates(circuit, analysis.steady !== undefined, demand, focus);
    // Shortcut: for "baobab1", whose 46,188 scenarios only a diagram can count in time.
    if (analysis.steady && minimalSuffice(circuit, demand, focus))
      return (analysis.cutSets ??= new CutSetSearch(circuit, analysis.steady.formula)).job(demand, focus);
    return derivationCandidates(this.circuit('success', 'fine'), demand, focus);
  }

  successes(steps: Steps, endings: Endings): Success[] {
    const successes = this.stepRuns(steps, endings).flatMap((runs) => runs.successes(steps.forcing));
    return mergedSuccesses(successes, this.site.timing);
  }

  unfold(task: Assignment, steps: Steps | undefined, endings: Endings): (Assignment | LeafRun)[] {
    const { goal } = task;
    const parts =
      typeof goal === 'string'
        ? this.unfoldAny(task, goal, endings)
        : this.unfoldCounting(task, goal, steps!, endings);
    if (parts) return parts;
    throw new Error(
      `No run of "${this.site.structure.model.nodes[this.id].name}" has a time that its scenario has.`,
    );
  }

  private unfoldAny(
    task: Assignment,
    outcome: Outcome,
    endings: Endings,
  ): (Assignment | LeafRun)[] | undefined {
    const circuit = this.circuit(outcome);
    const timesOf = (delay: Delay): TimeSet =>
      delay.outcome === 'either'
        ? circuit.roughTimes(delay)
        : endings({ id: delay.node, outcome: delay.outcome, precision: 'all' });
    const runs = new Runs(circuit.network, { roughly: timesOf, exactly: timesOf }, this.site.timing);
    runs.derivation.need(circuit.network.root);
    return unfolded(circuit, runs, new Map(), task, endings);
  }

  private unfoldCounting(
    task: Assignment,
    goal: Success,
    steps: Steps,
    endings: Endings,
  ): (Assignment | LeafRun)[] | undefined {
    const circuit = this.circuit('success');
    return firstFound(this.stepRuns(steps, endings), (each) => {
      const runs = each.narrowed(new Runs(circuit.network, each.delayTimes, this.site.timing));
      const found = each.forEachTotals(runs, ({ totals }) => {
        const parts =
          totalsKey(totals) === totalsKey(goal.totals) && unfolded(circuit, runs, each.units, task, endings);
        return parts ? [parts] : [];
      });
      return found.at(0);
    });
  }

  private circuit(outcome: Outcome, grain: 'coarse' | 'fine' = 'coarse'): Circuit {
    return remembered(
      this.prepared.circuits,
      `${outcome} ${grain}`,
      () => new Circuit(this.site, this.id, outcome, grain),
    );
  }

  private get analysis(): NonNullable<Prepared['analysis']> {
    return (this.prepared.analysis ??= { steady: steadinessOf(this.circuit('success')) });
  }

  private stepRuns(steps: Steps, endings: Endings): StepRuns[] {
    if (this.latest?.steps.children !== steps.children || this.latest.steps.own !== steps.own)
      this.latest = { steps, runs: stepRunsOf(this.circuit('success'), steps, endings) };
    return this.latest.runs;
  }
}
