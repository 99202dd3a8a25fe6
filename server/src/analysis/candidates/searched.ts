import { Linear } from '../../geometry';
import { type Family, lazyUnion, union } from '../ranking/family';
import { BestFirst, type Quest } from '../sharing/best-first';
import type { Cell, Circuit } from '../sharing/circuit';
import { CutSets, MOST_DIAGRAM_UNITS } from '../sharing/cut-sets';
import { type VariableOrder, variableOrder } from '../sharing/variable-order';
import { timesInclude } from '../timing/regions';
import { ANYTIME } from '../timing/span';
import { type Builder, type Candidates, madeFrom } from './builder';
import { Clock } from './clock';
import type { Group } from './groups';
import type { Context, Searched } from './plan';

const FIRST_DIAGRAM_EFFORT = 20_000;
/** A diagram that is expected to take less than this is made for the count, though a search would be sooner. */
const COUNTING_EFFORT = 200_000;
/** Keeps a diagram within a few hundred megabytes. */
const MOST_DIAGRAM_EFFORT = 2_000_000;
const PROBED_ITEMS = 20;

/** The candidates of a module with sharing as one group, whose members are found as they are read. */
export function searchedGroups(builder: Builder, searched: Searched, context: Context): Candidates {
  const { circuit, minimal, uniform } = searched;
  const { engine, focus } = builder;
  const { structure, budget } = engine;
  const groupsOf = new Map<number, readonly Group[]>();
  for (const unit of circuit.units) {
    const { role, node } = circuit.cells[unit];
    const groups = role === 'step' ? builder.leaf(node, searched.units) : builder.built.get(node)!.groups;
    if (groups.length > 0) groupsOf.set(unit, groups);
  }
  const weightOf =
    (cell: Cell) =>
    (name: string): Linear =>
      circuit.weight(cell, name);

  const { horizon } = builder.pruning;
  const clock =
    horizon && !circuit.flat
      ? new Clock(builder.instance.timing, circuit, groupsOf, horizon, context.slack)
      : undefined;
  const units = new Map<number, Family>();
  for (const [unit, groups] of groupsOf) {
    if (clock?.admits(unit) !== false) units.set(unit, union(groups.map(({ family }) => family)));
  }
  const quest = (): Quest => ({
    circuit,
    minimal,
    units: new Map([...units].filter(([, family]) => family.at(0, budget))),
    score: (cell) =>
      clock?.admits(cell) === false ? undefined : builder.score(weightOf(circuit.cells[cell])),
    settles: searched.settling ? (chosen) => alwaysSucceeds(builder, circuit, chosen, context) : undefined,
    inTime: clock && ((derivation) => clock.admitsCompletion(derivation)),
  });
  const { order } = focus.query;
  const additive = !order || circuit.isAdditive(order);
  const bestFirst = (): Family => lazyUnion(null, new BestFirst(quest(), budget).families());
  const hasDiagram = minimal && additive && !clock && circuit.units.length <= MOST_DIAGRAM_UNITS;
  const family = hasDiagram ? quickerFamily(builder, circuit, units, bestFirst) : bestFirst();

  const below = madeFrom(
    circuit.cells.flatMap(({ role, node }) => (role === 'module' ? [builder.built.get(node)!] : [])),
    [],
  );
  const unitGroups = [...groupsOf.values()].flat();
  const unbounded =
    unitGroups.some((group) => group.unbounded) ||
    circuit.cells.some((cell) => builder.isUnbounded(weightOf(cell)));
  const isOneScenario = structure.model.weights.every((weight) => circuit.isAdditive(weight));
  const isFree = ({ times }: Group): boolean => builder.instance.timing.relaxed(times, 'none') === ANYTIME;
  return {
    groups: family
      ? [{ times: ANYTIME, amounts: focus.tracked.map(() => Linear.zero), unbounded, family }]
      : [],
    precise: below.precise && uniform && unitGroups.every(isFree),
    irredundant: below.irredundant && minimal,
    sharp: below.sharp && minimal && isOneScenario && !circuit.cyclic,
  };
}

/** Neither the diagram nor the search is the quicker on all modules, so they take turns, with more effort each time. */
function quickerFamily(
  builder: Builder,
  circuit: Circuit,
  units: ReadonlyMap<number, Family>,
  bestFirst: () => Family,
): Family | undefined {
  const { engine, focus } = builder;
  const { budget } = engine;
  const state = engine.remembered(
    `cut sets ${circuit.id} ${circuit.cells.length}`,
    (): { sets?: CutSets; order?: VariableOrder; effort: number } => ({ effort: 0 }),
  );
  const depth = Math.min(PROBED_ITEMS, focus.query.wanted ?? PROBED_ITEMS);
  const probe = (effort: number): Family | undefined => {
    // The units' own searches must not be cut short, as they outlive this attempt.
    for (const family of units.values()) family.at(depth, budget);
    return budget.attempt(effort, () => {
      const family = bestFirst();
      family.at(depth - 1, budget);
      return family;
    });
  };
  // A single best, with no count, is often found in less time than any diagram takes.
  const quick = focus.query.goal === 'best' && !state.sets ? probe(FIRST_DIAGRAM_EFFORT / 2) : undefined;
  if (quick) return quick;
  const order = (state.order ??= variableOrder(circuit, COUNTING_EFFORT));
  const first = order.work <= COUNTING_EFFORT ? 2 * COUNTING_EFFORT : FIRST_DIAGRAM_EFFORT;
  for (let effort = first; effort <= MOST_DIAGRAM_EFFORT; effort *= 4) {
    if (!state.sets && state.effort < effort) {
      state.sets = budget.attempt(effort, () => new CutSets(circuit, order.units, budget));
      state.effort = effort;
    }
    if (state.sets) return state.sets.family((unit) => units.get(unit));
    const probed = probe(effort);
    if (probed) return probed;
  }
  return bestFirst();
}

function alwaysSucceeds(
  { engine, focus }: Builder,
  circuit: Circuit,
  units: readonly number[],
  context: Context,
): boolean {
  if (units.some((unit) => circuit.cells[unit].role !== 'step')) return false;
  const { timing } = engine;
  const steps = units.map((unit) => circuit.cells[unit].node).sort((a, b) => a - b);
  const times = timing.union(engine.evaluator.successes(steps, circuit.id).map((success) => success.times));
  return timesInclude(
    context.parallel ? focus.deadline!.applied(times, timing) : timing.relaxed(times, 'none'),
    ANYTIME,
    timing,
  );
}
