import { Linear, type Rational } from '../../geometry';
import type { NodeId } from '../../model';
import type { Engine } from '../engine';
import { balanced, combinations } from '../lists';
import { AT_START, type Circuit } from '../sharing/circuit';
import { type Runs, runsOf } from '../sharing/runs';
import { timesOf } from '../sharing/simulation';
import { between, isNumeric, type Span, type TimeSet } from '../timing/span';
import type { Evaluation } from './evaluator';
import { isTimedAbove, mergedSuccesses, type Nodes, type Success, sumOfTotals } from './success';

/** The most work spent on telling at which times a minimal cut set forces which leaves. */
const WORK_ON_FORCED = 20_000;

/** One success of each unit of a circuit that has steps. */
export type Units = ReadonlyMap<number, Success>;

/** The successes of a module with sharing with the given steps, from those of the modules below it. */
export function circuitSuccesses(
  engine: Engine,
  id: NodeId,
  steps: readonly NodeId[],
  done: Evaluation,
): Success[] {
  const circuit = engine.circuit(id, 'coarse');
  const found: Success[] = [];
  for (const units of unitSuccesses(engine, circuit, steps, done)) {
    engine.budget.tick(5 + (circuit.cells.length >> 3));
    const cut = minimalCut(circuit, [...units.keys()]);
    const times = cut && cutSetTimes(engine, circuit, units);
    const runByRun = (): Success[] =>
      Array.from(allRuns(engine, circuit, units), (runs) => ({
        ...countOf(engine, circuit, units, runs.counted),
        times: runs.times(),
      }));
    const asOne = (whole: Cut, all: TimeSet): Success[] => {
      const apart =
        whole.doubtful.length > 0 &&
        isTimedAbove(engine, id) &&
        engine.budget.attempt(WORK_ON_FORCED, runByRun);
      return (
        apart || [
          { ...countOf(engine, circuit, units, countingCells(engine, circuit, units, whole)), times: all },
        ]
      );
    };
    for (const success of times ? asOne(cut, times) : runByRun()) found.push(success);
  }
  return mergedSuccesses(engine, id, found);
}

export function* unitSuccesses(
  engine: Engine,
  circuit: Circuit,
  steps: readonly NodeId[],
  done: Evaluation,
): Generator<Units, void> {
  const own = new Set(steps);
  const { cells } = circuit;
  const units = circuit.units.filter((unit) =>
    (cells[unit].role === 'step' ? own : done).has(cells[unit].node),
  );
  const options = units.map((unit) =>
    cells[unit].role === 'step' ? engine.evaluator.ofLeaf(cells[unit].node) : done.get(cells[unit].node)!,
  );
  for (const chosen of combinations(options))
    yield new Map(units.map((unit, place) => [unit, chosen[place]]));
}

export function* allRuns(
  engine: Engine,
  circuit: Circuit,
  units: Units,
  sought?: ReadonlySet<number>,
): Generator<Runs, void> {
  for (const spans of spanChoices(units)) yield* runsOf(circuit, spans, engine.timing, sought);
}

/** The totals and the counted nodes, when these cells count. */
export function countOf(
  { structure }: Engine,
  circuit: Circuit,
  units: Units,
  cells: readonly number[],
): Omit<Success, 'times'> {
  const totals = [...units.values()].map((unit) => unit.totals);
  const counted: Nodes[] = [...units.values()].map((unit) => unit.counted);
  for (const cell of cells) {
    const { role, node } = circuit.cells[cell];
    if (role !== 'forced' && role !== 'gate' && role !== 'root') continue;
    counted.push(node, structure.forcedBy(node));
    const own = structure.model.weights.map((name) =>
      role === 'root' ? structure.weight(node, name) : circuit.weight(circuit.cells[cell], name),
    );
    if (!own.every(({ isZero }) => isZero)) totals.push(own);
  }
  return { totals: sumOfTotals(totals), counted };
}

function* spanChoices(units: Units): Generator<Map<number, Span>, void> {
  const cells = [...units.keys()];
  for (const spans of combinations([...units.values()].map(({ times }) => times))) {
    yield new Map(cells.map((cell, place) => [cell, spans[place]]));
  }
}

/** The cells that can count, and the forced ones among them that need not. */
interface Cut {
  readonly possible: ReadonlySet<number>;
  readonly doubtful: readonly number[];
}

/**
 * Defined if the units are a minimal cut set, timing can stop nothing, and no weight is in doubt:
 * then every run in which just these units succeed is the same scenario.
 */
function minimalCut(circuit: Circuit, units: readonly number[]): Cut | undefined {
  const holding = circuit.holding(units);
  if (!holding.has(circuit.root)) return undefined;
  const necessary = circuit.necessary(holding);
  const possible = new Set([circuit.root]);
  for (const index of possible) {
    const cell = circuit.cells[index];
    if (circuit.isTimed(cell)) return undefined;
    if (
      !necessary.has(index) &&
      !circuit.structure.model.weights.every((name) => circuit.weight(cell, name).isZero)
    )
      return undefined;
    for (const cause of [cell.start, ...cell.inputs])
      if (cause !== AT_START && holding.has(cause)) possible.add(cause);
  }
  const isMinimal =
    units.every((unit) => necessary.has(unit)) || circuit.minimized(units).length === units.length;
  const doubtful = [...possible].filter(
    (cell) => circuit.cells[cell].role === 'forced' && !necessary.has(cell),
  );
  return isMinimal ? { possible, doubtful } : undefined;
}

/** The cells that can count, without the forced leaves that do so in no run. */
function countingCells(engine: Engine, circuit: Circuit, units: Units, cut: Cut): number[] {
  const doubtful = new Set(cut.doubtful);
  if (doubtful.size > 0) {
    for (const { counted } of allRuns(engine, circuit, units, doubtful))
      for (const cell of counted) doubtful.delete(cell);
  }
  return [...cut.possible].filter((cell) => !doubtful.has(cell));
}

/** From the run at all least durations to the run at all greatest. Undefined when parameters decide races. */
function cutSetTimes({ timing }: Engine, circuit: Circuit, units: Units): TimeSet | undefined {
  const sets = [...units.values()].map(({ times }) => times);
  if (circuit.flat) return balanced(sets, (a, b) => timing.later(a, b));
  if (!sets.every((times) => times.every(isNumeric))) return undefined;
  const end = (spans: Map<number, Span>, side: 'lows' | 'highs'): Linear | null => {
    const durations = new Map<number, Rational>();
    for (const [unit, span] of spans) if (span[side]) durations.set(unit, span[side][0].constant);
    timing.budget.tick(circuit.cells.length >> 3);
    const time = timesOf(circuit, durations)(circuit.root);
    return time ? Linear.of(time) : null;
  };
  return timing.union(
    Array.from(spanChoices(units), (spans) => between(end(spans, 'lows')!, end(spans, 'highs'))),
  );
}
