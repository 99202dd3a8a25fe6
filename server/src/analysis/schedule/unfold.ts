import { findRun, type RunOptions } from '../../automata';
import { compare, type Rational, ZERO } from '../../geometry';
import { type Gate, type NodeId, TOTAL_TIME } from '../../model';
import type { LeafRun } from '../answers';
import type { Engine } from '../engine';
import { combinations, firstFound } from '../lists';
import type { Evaluation } from '../scenarios/evaluator';
import { allRuns, countOf, unitSuccesses } from '../scenarios/shared';
import { type Success, sumOfTotals, totalsKey } from '../scenarios/success';
import { NeedsAutomata } from '../sharing/races';
import { timesOf } from '../sharing/simulation';
import type { Endings } from '../timing/failure';
import { NEVER } from '../timing/span';
import { Recipes, type Turn } from './recipes';

/** A module is to end so, after so long: with a success that counts, with any success, or with a failure. */
interface Assignment {
  readonly id: NodeId;
  readonly goal: Success | keyof Endings;
  readonly start: Rational;
  readonly duration: Rational;
}

/** Unfolds a success of a model without parameters into what its leaves do, from the top down. */
export class Unfolding {
  readonly leaves: LeafRun[] = [];
  private readonly pending: Assignment[] = [];
  private readonly evaluation: Evaluation;

  constructor(
    private readonly engine: Engine,
    private readonly steps: readonly NodeId[],
    totals: Success['totals'],
    duration: Rational,
  ) {
    const { root } = engine.structure;
    this.evaluation = engine.evaluator.evaluate(steps, root);
    // Totals that differ by a parameter may be equal at its value, and are then one success.
    const goal = this.evaluation
      .get(root)!
      .find((success) => totalsKey(success.totals) === totalsKey(totals))!;
    for (
      let task: Assignment | undefined = { id: root, goal, start: ZERO, duration };
      task;
      task = this.pending.pop()
    ) {
      engine.budget.tick(20);
      this.unfold(task);
    }
  }

  private unfold(task: Assignment): void {
    const { id, goal, start, duration } = task;
    const { kind } = this.engine.structure.part(id);
    if (kind === 'leaf')
      this.leaves.push({
        leaf: id,
        start,
        end: start.add(duration),
        outcome: goal === 'failure' ? goal : 'success',
      });
    else if (kind === 'tree') this.unfoldGate(task);
    else if (kind === 'automata' || typeof goal === 'string' || !this.unfoldCircuit(task, goal))
      this.unfoldByAutomata(task);
  }

  private unfoldGate({ id, goal, start, duration }: Assignment): void {
    const { structure, summaries, timing, evaluator } = this.engine;
    const { children } = structure.part(id);
    const gate = structure.model.nodes[id] as Gate;
    const recipes = (counting?: ReadonlyMap<NodeId, Success>): Recipes =>
      new Recipes(
        gate,
        children.length,
        (place, outcome) =>
          counting && outcome === 'success'
            ? (counting.get(children[place])?.times ?? NEVER)
            : summaries.endings(children[place])[outcome],
        duration,
        timing,
      );
    const follow = (turns: readonly Turn[], counting?: ReadonlyMap<NodeId, Success>): void => {
      for (const turn of turns) {
        const child = children[turn.place];
        this.pending.push({
          id: child,
          goal: counting?.get(child) ?? turn.outcome,
          start: start.add(turn.start),
          duration: turn.duration,
        });
      }
    };
    // A blocked gate also fails where it would have succeeded.
    if (typeof goal === 'string')
      return follow(((goal === 'failure' && recipes().failure()) || recipes().success())!);

    const counted = children.filter((child) => this.evaluation.has(child));
    for (const inputs of combinations(counted.map((child) => this.evaluation.get(child)!))) {
      if (
        totalsKey(sumOfTotals([evaluator.ownTotals(id), ...inputs.map(({ totals }) => totals)])) !==
        totalsKey(goal.totals)
      )
        continue;
      const counting = new Map(counted.map((child, place) => [child, inputs[place]]));
      const turns = recipes(counting).success();
      if (turns) return follow(turns, counting);
    }
    throw new Error(`No run of "${gate.name}" has a time that its scenario has.`);
  }

  private unfoldCircuit(task: Assignment, goal: Success): boolean {
    const { engine } = this;
    const circuit = engine.circuit(task.id, 'coarse');
    let found;
    try {
      found = firstFound(unitSuccesses(engine, circuit, this.steps, this.evaluation), (units) =>
        firstFound(allRuns(engine, circuit, units), (runs) => {
          const matches =
            totalsKey(countOf(engine, circuit, units, runs.counted).totals) === totalsKey(goal.totals);
          const durations = matches ? runs.lasting(task.duration) : undefined;
          return durations && { units, durations, counted: new Set(runs.counted) };
        }),
      );
    } catch (error) {
      if (!(error instanceof NeedsAutomata)) throw error;
    }
    if (!found) return false;

    const { units, durations, counted } = found;
    const shortest = (cell: number): Rational => circuit.leafOf(circuit.cells[cell]).minTime.constant;
    const timeOf = timesOf(
      circuit,
      durations,
      (cell, start, now) => !counted.has(cell) && compare(start.add(shortest(cell)), now) <= 0,
    );
    circuit.cells.forEach(({ role, node, start: move, inputs }, cell) => {
      const start = timeOf(move)?.add(task.start);
      if (!start) return;
      const duration = durations.get(cell);
      if (duration && role === 'module')
        this.pending.push({ id: node, goal: units.get(cell)!, start, duration });
      else if (duration)
        this.leaves.push({ leaf: node, start, end: start.add(duration), outcome: 'success' });
      else if (
        role === 'dependent' &&
        !durations.has(inputs[0]) &&
        !circuit.leafOf(circuit.cells[cell]).blocked
      ) {
        const forced = timeOf(cell)?.add(task.start);
        this.leaves.push({
          leaf: node,
          start,
          end: forced ?? start.add(shortest(cell)),
          outcome: forced ? 'forced' : 'failure',
        });
      }
    });
    return true;
  }

  private unfoldByAutomata({ id, goal, start, duration }: Assignment): void {
    const { structure, budget } = this.engine;
    const { model } = structure;
    let aim: RunOptions['goal'] = 'failure';
    if (goal === 'success') {
      const at = new Map([[TOTAL_TIME, duration]]);
      aim = this.engine
        .explored(id, true)
        .successes.find(({ regions }) => regions.some((region) => region.contains(at)))!;
    } else if (goal !== 'failure') {
      aim = {
        steps: structure.stepsBelow(id, this.steps),
        totals: new Map(model.weights.map((name, index) => [name, goal.totals[index]])),
      };
    }
    for (const run of findRun(model, { root: id, budget, time: duration, goal: aim })!) {
      this.leaves.push({ ...run, start: run.start.add(start), end: run.end.add(start) });
    }
  }
}
