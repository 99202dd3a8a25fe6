import { remembered } from '../../../../common';
import { type PlanForm, type DiagramPlan, planOf, TRUSTED_WORK } from '../../../../diagrams';
import { measureNamed } from '../../../../model';
import { type Fit, madeFrom } from '../../../candidates/builder';
import { pickingFilters } from '../../../candidates/filters';
import type { Demand, Focus, Query } from '../../../candidates/query';
import { ANYTIME } from '../../../times/span';
import type { CandidatesJob } from '../../solver';
import type { Circuit } from '../circuit';
import type { Network } from '../network/network';
import { Runs } from '../runs/runs';
import { BestFirst, type Verdict } from './best-first';
import { booleanCircuitOf, CutSets } from './cut-sets';
import { quotasOf } from './knapsack';
import { isInstant, prunesTime } from './supersets';
import { childAsks, Units } from './units';

const FIRST_DIAGRAM_EFFORT = 20_000;
const COUNTING_EFFORT = 1_000_000;
/** Keeps a diagram within a few seconds. */
const MOST_DIAGRAM_EFFORT = 2_000_000;
/** What a branch of the search costs, in the same units, beside a share for each cell. */
const BRANCH_EFFORT = 10;
const PROBED_ITEMS = 20;

/** The minimal cut sets of a steady circuit. A diagram counts and ranks them; a search only ranks, but is small. */
export class CutSetSearch {
  private readonly plans = new Map<PlanForm, DiagramPlan>();
  private diagram?: CutSets;
  /** The most work with which a diagram has been tried. */
  private effort = 0;

  constructor(
    private readonly circuit: Circuit,
    private readonly formula: Network,
  ) {}

  job(demand: Demand, focus: Focus): CandidatesJob {
    const { circuit, formula } = this;
    const { precision } = demand;
    const isUntimed = circuit.site.extremes.isUntimed(circuit.id);
    const timesAgree =
      isUntimed ||
      precision === 'none' ||
      precision === 'deadline' ||
      (precision === 'earliest' && isInstant(circuit));
    const { model } = circuit.site.structure;
    // Tallies of steps have few values, so a diagram can keep the cut sets of each apart.
    const isPicked =
      focus.tracked.length > 0 && focus.tracked.every((name) => measureNamed(model, name).onlyPicks);
    const isUniform = timesAgree && (isPicked || focus.tracked.length === 0);
    const ofUnits: Demand = {
      ...demand,
      precision: precision === 'deadline' ? precision : prunesTime(focus) ? 'earliest' : 'none',
    };
    return {
      asks: childAsks(formula, ofUnits),
      worthListing: !isUniform,
      finish: (answers, builder) => {
        const units = new Units(circuit, formula, answers, ofUnits, builder);
        const { timing } = builder.instance;
        const isUnguarded = units.promise.groups.every(
          ({ times }) => timing.relaxed(times, 'none') === ANYTIME,
        );
        const isOneScenario = circuit.site.structure.weightNames.every((weight) =>
          circuit.isAdditive(weight),
        );
        const found = this.diagramOrSearch(units, focus, isPicked);
        const isDiagram = found instanceof CutSets;
        const agrees = isUniform && isUnguarded && (isDiagram || !isPicked);
        const fit: Fit = agrees ? (isOneScenario ? 'scored' : 'precise') : 'loose';
        const groups = isDiagram
          ? units.groupsIn(found, demand, isPicked)
          : units.groupsOf(found.family(), demand);
        return madeFrom([units.promise, { fit, irredundant: true }], groups);
      },
    };
  }

  private diagramWithin(effort: number, form: PlanForm): CutSets | undefined {
    const { budget } = this.circuit.site.timing;
    if (!this.diagram && this.effort < effort) {
      const plan = this.plan(form);
      this.diagram = budget.attempt(effort, () => CutSets.of(plan, budget));
      this.effort = effort;
    }
    return this.diagram;
  }

  /** Neither the diagram nor the search is the quicker on all formulas, so they take turns, with more effort each time. */
  private diagramOrSearch(units: Units, { query, filters }: Focus, isPicked: boolean): CutSets | BestFirst {
    const { goal, order, wanted = PROBED_ITEMS } = query;
    const { circuit, formula } = this;
    const { timing } = circuit.site;
    const { budget } = timing;
    let made: BestFirst | undefined;
    const quotas = quotasOf(circuit, formula, pickingFilters(circuit.site.structure.model, filters));
    const quest = { units, judge: (set: readonly number[]) => this.judge(set), quotas };
    const search = (): BestFirst =>
      (made ??= new BestFirst({ ...quest, runs: new Runs(formula, undefined, timing) }, budget));
    if (order && !circuit.isAdditive(order)) return search();

    const searchSuffices = (effort: number): boolean =>
      search().findsWithin(
        Math.min(PROBED_ITEMS, wanted),
        effort / (BRANCH_EFFORT + formula.cells.length / 16),
      );
    // Shortcut: the best alone needs no count, and a search mostly has it sooner, for "chain-defenses".
    if (goal === 'best' && !isPicked && !this.diagram && searchSuffices(FIRST_DIAGRAM_EFFORT))
      return search();
    const isSmall = this.plan('as given').work <= TRUSTED_WORK;
    const first = isSmall
      ? 2 * TRUSTED_WORK
      : this.isCountAwaited(goal)
        ? COUNTING_EFFORT
        : FIRST_DIAGRAM_EFFORT;
    for (let effort = first; effort <= MOST_DIAGRAM_EFFORT; effort *= 4) {
      const form = isSmall || effort === FIRST_DIAGRAM_EFFORT ? 'as given' : 'rewritten';
      const diagram = this.diagramWithin(effort, form);
      if (diagram) return diagram;
      // A search would seek a list of rare picks among all the cut sets.
      if ((goal === 'best' || !isPicked) && searchSuffices(effort)) break;
    }
    return search();
  }

  /**
   * A plain fault tree has no weights or times to rank by, so its count is the main answer, and worth a long wait.
   * Shortcut: for "aralia/counts". It is not for every model, or "dag-729" would wait in vain.
   */
  private isCountAwaited(goal: Query['goal']): boolean {
    const { structure, extremes } = this.circuit.site;
    return (
      goal !== 'best' &&
      extremes.isUntimed(this.circuit.id) &&
      !structure.nodes.some((id) => structure.hasWeight(id))
    );
  }

  private plan(form: PlanForm): DiagramPlan {
    const { budget } = this.circuit.site.timing;
    return remembered(this.plans, form, () => planOf(booleanCircuitOf(this.formula), form, budget));
  }

  private judge(units: readonly number[]): Verdict {
    const { formula } = this;
    if (!this.isCutSet(units)) return { isListed: false, isEnough: false };
    const necessary = formula.necessary(formula.holding(units));
    const isSpare = (unit: number): boolean =>
      !necessary.has(unit) && this.isCutSet(units.filter((other) => other !== unit));
    return { isListed: !units.some(isSpare), isEnough: true };
  }

  private isCutSet(units: readonly number[]): boolean {
    const { formula } = this;
    const { timing } = this.circuit.site;
    timing.budget.tick(formula.cells.length >> 5);
    if (!formula.holding(units).has(formula.root)) return false;
    if (!formula.hasBystanders) return true;
    const runs = new Runs(formula, undefined, timing);
    runs.derivation.need(formula.root);
    for (const unit of formula.units) if (!units.includes(unit)) runs.derivation.ruleOut(unit);
    return runs.first(() => true) ?? false;
  }
}
