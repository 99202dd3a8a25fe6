import { ascending, balanced, combinations } from '../../../common';
import { Linear } from '../../../geometry';
import { canBeTaken, type Leaf } from '../../../model';
import { type Nodes, type Success, sumOfTotals } from '../../success';
import { AT_ONCE, between, isInterval, type Span, type TimeSet } from '../../times/span';
import type { Endings, Steps } from '../solver';
import type { Circuit } from './circuit';
import type { Delay } from './network/events';
import { simulate } from './network/simulation';
import type { DelayTimes } from './runs/durations';
import type { Runs } from './runs/runs';

/**
 * A child module may succeed with several totals, so this gives one `StepRuns` for each combination of them. There is
 * none when a step cannot count at all.
 */
export function stepRunsOf(circuit: Circuit, { children, own }: Steps, endings: Endings): StepRuns[] {
  const { structure } = circuit.site;
  const options = new Map(children);
  for (const id of own) {
    const leaf = structure.model.nodes[id] as Leaf;
    const success = {
      totals: structure.weightsOf(id),
      times: between(leaf.minTime, leaf.maxTime),
      counted: [],
    };
    options.set(id, canBeTaken(leaf) ? [success] : []);
  }
  const units = [...options.keys()].map((id) => circuit.unitOf.get(id));
  if (!units.every((unit) => unit !== undefined)) return [];
  return Array.from(
    combinations([...options.values()]),
    (chosen) => new StepRuns(circuit, new Map(units.map((unit, place) => [unit, chosen[place]])), endings),
  );
}

/** The runs of a circuit in which exactly these units count, each with the given success. */
export class StepRuns {
  private cachedRuns?: Runs;
  private readonly cut?: { readonly success: Success; readonly necessary: ReadonlySet<number> };

  constructor(
    private readonly circuit: Circuit,
    readonly units: ReadonlyMap<number, Success>,
    private readonly endings: Endings,
  ) {
    this.cut = circuit.hasDeadlines ? undefined : this.asMinimalCut();
  }

  successes(forcing: Steps['forcing']): Success[] {
    const { cells } = this.circuit.network;
    const forced =
      forcing === undefined
        ? undefined
        : cells.findIndex(
            ({ adds }) => adds?.node === forcing && (adds.as === 'forced' || adds.as === 'gate'),
          );
    if (this.cut && (forced === undefined || this.cut.necessary.has(forced))) return [this.cut.success];
    const runs = (this.cachedRuns ??= this.narrowed(
      this.circuit.runs(this.delayTimes, this.circuit.site.timing),
    ));
    return runs.trying(() => {
      if (forced !== undefined) runs.derivation.count(forced);
      return this.forEachTotals(runs, (count) => [{ ...count, times: runs.times('all') }]);
    });
  }

  get delayTimes(): DelayTimes {
    const { circuit, units, endings } = this;
    const given = (delay: Delay): TimeSet | undefined =>
      delay.outcome === 'success' ? units.get(circuit.unitOf.get(delay.node)!)?.times : undefined;
    const ending = ({ node, outcome }: Delay): TimeSet | undefined =>
      outcome === 'either' ? undefined : endings({ id: node, outcome, precision: 'all' });
    return {
      roughly: (delay) => given(delay) ?? circuit.roughTimes(delay),
      exactly: (delay) => given(delay) ?? ending(delay) ?? circuit.roughTimes(delay),
    };
  }

  /** Tells a search of the circuit which units count. */
  narrowed(runs: Runs): Runs {
    const { derivation, network } = runs;
    derivation.count(network.root);
    for (const unit of network.units) {
      if (this.units.has(unit)) derivation.count(unit);
      else derivation.bar(unit);
    }
    return runs;
  }

  /** Narrows the search to each choice of the weighted gates and forced leaves that count, and reads it. */
  forEachTotals<T>(runs: Runs, read: (count: Omit<Success, 'times'>) => T[]): T[] {
    const { circuit } = this;
    const { derivation } = runs;
    if (!runs.settle()) return [];
    const possible = [...circuit.network.cells.keys()].filter((cell) => derivation.canCount(cell));
    const open = possible.find(
      (cell) => !derivation.counts(cell) && circuit.hasWeight(circuit.network.cells[cell]),
    );
    if (open === undefined) return read(this.countOf(possible));
    return (['count', 'bar'] as const).flatMap((choice) =>
      runs.trying(() => {
        derivation[choice](open);
        return this.forEachTotals(runs, read);
      }),
    );
  }

  private countOf(cells: Iterable<number>): Omit<Success, 'times'> {
    const { circuit, units } = this;
    const { structure } = circuit.site;
    const totals = [...units.values()].map((unit) => unit.totals);
    const counted: Nodes[] = [...units.values()].map((unit) => unit.counted);
    if (structure.model.nodes[circuit.id].kind === 'gate') {
      totals.push(structure.weightsOf(circuit.id));
      counted.push(circuit.id, structure.forcedBy(circuit.id));
    }
    for (const index of cells) {
      const cell = circuit.network.cells[index];
      if (cell.adds?.as !== 'gate' && cell.adds?.as !== 'forced') continue;
      counted.push(cell.adds.node, structure.forcedBy(cell.adds.node));
      if (circuit.hasWeight(cell))
        totals.push(structure.weightNames.map((name) => circuit.weight(cell, name)));
    }
    return { totals: sumOfTotals(totals), counted };
  }

  /**
   * Shortcut: it saves a search for each scenario, for "dag-243, 2,000 scenarios".
   * Where the units are a minimal cut set, no race is run and no weight is in doubt, every run in which just they
   * succeed is the same scenario. Its times go from the run with all least durations to that with all greatest.
   */
  private asMinimalCut(): StepRuns['cut'] {
    const { circuit } = this;
    const { network } = circuit;
    const units = [...this.units.keys()];
    circuit.site.timing.budget.tick(5 + (network.cells.length >> 3));
    const holding = network.holding(units);
    if (!holding.has(network.root)) return undefined;
    const necessary = network.necessary(holding);
    const possible = new Set([network.root]);
    for (const index of possible) {
      const cell = network.cells[index];
      if (cell.role === 'failure' || cell.rivals?.some((rival) => this.canWin(rival))) return undefined;
      if (cell.adds && !necessary.has(index) && circuit.hasWeight(cell)) return undefined;
      for (const input of cell.inputs) if (holding.has(input)) possible.add(input);
    }
    const times = network.isMinimal(units, necessary) && this.timesOfCut(possible);
    return times ? { success: { ...this.countOf(possible), times }, necessary } : undefined;
  }

  /** Whether a rival can change the scenario. Where all starts at once, a dependent just waits to be forced. */
  private canWin(rival: number): boolean {
    const { circuit } = this;
    const { cells } = circuit.network;
    return !circuit.isFlat || cells[cells[rival].inputs[0]].delay?.outcome !== 'either';
  }

  /** `possible` has the cells that can count. */
  private timesOfCut(possible: ReadonlySet<number>): TimeSet | undefined {
    const { network, isFlat, site } = this.circuit;
    const sets = [...this.units.values()].map(({ times }) => times);
    if (isFlat) return balanced(sets, site.timing.later);
    if (!sets.every((times) => times.every(isInterval))) return this.formulasOfCut(possible, sets);
    const places = new Map(
      [...this.units.keys()].map((unit, place) => [network.cells[unit].adds!.node, place]),
    );
    const end = (spans: readonly Span[], side: 'from' | 'to'): Linear | null => {
      site.timing.budget.tick(network.cells.length >> 3);
      const time = simulate(network, (cell, now) => {
        const { delay } = network.cells[cell];
        if (!delay) return now;
        const duration = delay.outcome === 'failure' ? null : spans[places.get(delay.node) ?? -1]?.[side];
        return (duration as Linear | null | undefined)?.constant.add(now);
      })[network.root];
      return time ? Linear.of(time) : null;
    };
    return site.timing.union(
      Array.from(combinations(sets), (spans) => between(end(spans, 'from')!, end(spans, 'to'))),
    );
  }

  /** With parameters, the ends are sums and maxima, as long as no cell has a choice of inputs. */
  private formulasOfCut(possible: ReadonlySet<number>, sets: readonly TimeSet[]): TimeSet | undefined {
    const { network, site } = this.circuit;
    const { timing } = site;
    const cells = ascending(possible);
    const inputsOf = (cell: number): number[] =>
      network.cells[cell].inputs.filter((input) => possible.has(input));
    if (network.isCyclic || cells.some((cell) => inputsOf(cell).length !== network.cells[cell].needs))
      return undefined;
    const nodes = [...this.units.keys()].map((unit) => network.cells[unit].adds!.node);
    const timesWith = (spans: readonly Span[]): TimeSet => {
      const times = new Map<number, TimeSet>();
      for (const cell of cells) {
        const { delay } = network.cells[cell];
        const inputs = inputsOf(cell).map((input) => times.get(input)!);
        const due = inputs.length > 0 ? balanced(inputs, timing.later) : AT_ONCE;
        times.set(cell, delay ? timing.sum(due, [spans[nodes.indexOf(delay.node)]]) : due);
      }
      return times.get(network.root)!;
    };
    return timing.union(Array.from(combinations(sets), timesWith));
  }
}
