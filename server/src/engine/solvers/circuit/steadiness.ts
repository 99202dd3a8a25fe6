import { compareExtended, type Extended, max, type Rational, upperSum, ZERO } from '../../../geometry';
import type { Circuit } from './circuit';
import { all, atLeast, type Event, IMPOSSIBLE, ORIGIN, placeholder } from './network/events';
import { isStart, isUnit, Network, ORIGIN_CELL } from './network/network';
import { simulate } from './network/simulation';

/**
 * A circuit in which time decides nothing about which step sets succeed. Let each step of a set succeed as soon as
 * it can, and every other leaf fail as late as it can: each race then goes as wanted, or could never go so.
 * Its irredundant scenarios are the minimal cut sets of a Boolean formula.
 */
export interface Steady {
  /** That formula: the network without its times. Rivals that are left in it tie, and only one of them can win. */
  readonly formula: Network;
  /** The cells of the circuit that no successful run needs. */
  readonly hopeless: ReadonlySet<number>;
}

export function steadinessOf(circuit: Circuit): Steady | undefined {
  const { cells, cone } = circuit.network;
  if (circuit.hasDeadlines || [...cone].some((cell) => cells[cell].role === 'failure')) return undefined;
  const races = [...cone].filter((cell) => cells[cell].rivals);
  const uncertain = races.length === 0 ? [] : races.filter(mayLose(circuit));
  const hopeless = uncertain.length === 0 ? new Set<number>() : hopelessCells(circuit);
  if (!uncertain.every((cell) => hopeless.has(cell))) return undefined;
  return { formula: formulaOf(circuit, hopeless), hopeless };
}

/** Whether a cell can be due later than a rival of it, in a run where steps are as early as can be. */
function mayLose(circuit: Circuit): (cell: number) => boolean {
  const { network, site } = circuit;
  const { cells } = network;
  const { extremes } = site;
  const soonest = simulate(network, (cell, now) => {
    const { delay } = cells[cell];
    // A unit that cannot help the root is no step, and fails.
    if (isUnit(cells[cell]) && !network.cone.has(cell)) return undefined;
    const leaf = delay && circuit.leafOf(delay);
    if (leaf) return now.add(extremes.lowest(leaf.minTime) as Rational);
    return delay?.outcome === 'success' ? now.add(extremes.leastDuration(delay.node)) : now;
  });

  // A cycle passes through each leaf at most once.
  const latest = cells.map(() => extremes.longestWait(circuit.id));
  cells.forEach(({ inputs, delay }, cell) => {
    const leaf = delay && circuit.leafOf(delay);
    const wait = leaf ? extremes.highest(leaf.minTime) : delay ? extremes.longestWait(delay.node) : ZERO;
    latest[cell] = upperSum(inputs.map((input) => latest[input]).reduce<Extended>(max, ZERO), wait);
  });

  // A dependent that is no step never has to end, so it can wait to be forced.
  const dueAt = (entrant: number): Extended =>
    cells[entrant].delay?.outcome === 'either' && cells[entrant].optional
      ? 'inf'
      : (soonest[entrant] ?? 'inf');
  return (cell) =>
    cells[cell].rivals!.some((rival) => compareExtended(latest[cell], dueAt(cells[rival].inputs[0])) > 0);
}

function hopelessCells(circuit: Circuit): Set<number> {
  const { root, cone } = circuit.network;
  const runs = circuit.roughRuns();
  runs.derivation.need(root);
  const isPossible = runs.settle();
  return new Set([...cone].filter((cell) => !isPossible || !runs.derivation.canBeNeeded(cell)));
}

/** The circuit as a Boolean formula. The start of a node is left out where its gate's running implies it. */
function formulaOf(circuit: Circuit, hopeless: ReadonlySet<number>): Network {
  const { cells, cone, root } = circuit.network;
  const events = cells.map((cell, index): Event =>
    (index === ORIGIN_CELL || (circuit.startsAreImplied && isStart(cell))) && !hopeless.has(index)
      ? ORIGIN
      : cone.has(index) && !hopeless.has(index)
        ? placeholder()
        : IMPOSSIBLE,
  );
  cells.forEach((cell, index) => {
    if (events[index] === ORIGIN || events[index] === IMPOSSIBLE) return;
    const inputs = cell.inputs.map((input) => events[input]);
    const rivals = cell.rivals?.map((rival) => events[rival]).filter((rival) => rival !== IMPOSSIBLE);
    Object.assign(events[index], cell.needs === inputs.length ? all(inputs) : atLeast(cell.needs, inputs), {
      adds: isUnit(cell) || circuit.hasWeight(cell) ? cell.adds : undefined,
      rivals: rivals?.length ? rivals : undefined,
    });
  });
  return new Network(events[root]);
}
