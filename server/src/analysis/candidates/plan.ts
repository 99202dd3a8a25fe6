import { Linear, max, min, type Rational, ZERO } from '../../geometry';
import { type Gate, hasType, type NodeId, TIME } from '../../model';
import type { Engine } from '../engine';
import { lowest } from '../measures';
import type { Row } from '../scenarios/evaluator';
import type { Circuit } from '../sharing/circuit';
import type { Need } from '../timing/span';
import { inputNeed } from '../timing/success';
import type { Focus } from './focus';

/** What the rest of the model asks of one module. */
export interface Context {
  /** How far its groups tell times apart. */
  readonly need: Need;
  /** How far its times can make a scenario wanted although a subset of its steps is one too. */
  readonly cares: Need;
  /** Only parallel gates are above it, so the whole is within the deadline when each such part is. */
  readonly parallel: boolean;
  /** The least time that the whole takes beyond it. */
  readonly slack: Rational;
  /** A module with sharing is above it, and takes all its groups as one. */
  readonly pooled: boolean;
}

/** A module with sharing whose step sets are searched for as they are needed. */
export interface Searched {
  readonly circuit: Circuit;
  /** No step set is wanted but the minimal cut sets. */
  readonly minimal: boolean;
  /** No superset is wanted of a step set that always succeeds, and in time. */
  readonly settling: boolean;
  /** All its candidates do what the context asks, if their units do. */
  readonly uniform: boolean;
  readonly units: Context;
}

export interface Task {
  readonly id: NodeId;
  readonly context: Context;
  readonly rows?: readonly Row[];
  readonly searched?: Searched;
}

export interface PlanOptions {
  readonly root: NodeId;
  readonly context: Context;
  /** Parts under parallel gates meet the deadline each by itself, and then tell no times apart. */
  readonly folds: boolean;
  readonly prunesTime: boolean;
  /** All wanted step sets of a module, when they are few. */
  readonly tabulate?: (id: NodeId, context: Context) => readonly Row[] | undefined;
}

/** How each module is solved, each after those that it needs. */
export function plan(engine: Engine, focus: Focus, options: PlanOptions): Task[] {
  const { structure } = engine;
  const tasks: Task[] = [];
  const pending: [NodeId, Context][] = [[options.root, options.context]];
  for (let next; (next = pending.pop());) {
    const [id, given] = next;
    const { kind, children } = structure.part(id);
    const node = structure.model.nodes[id];
    const isParallel = kind === 'tree' && hasType(node, 'and', 'or', 'vot', 'fdep');
    const context: Context =
      options.folds && given.parallel ? { ...given, need: isParallel ? 'none' : 'low' } : given;
    if (node.blocked || kind === 'leaf') tasks.push({ id, context });
    else if (kind === 'automata')
      tasks.push({ id, context, rows: [...engine.evaluator.exploredRows(id).values()] });
    else if (kind === 'circuit') {
      const searched = searchFor(engine, focus, id, context, options);
      const rows = searched.uniform ? undefined : options.tabulate?.(id, context);
      tasks.push(rows ? { id, context, rows } : { id, context, searched });
      for (const cell of rows ? [] : searched.circuit.cells)
        if (cell.role === 'module') pending.push([cell.node, searched.units]);
    } else if (!options.prunesTime && !context.parallel && !hasType(node, 'pand')) {
      tasks.push({ id, context });
      for (const child of children) pending.push([child, context]);
    } else {
      tasks.push({ id, context });
      const gate = node as Gate;
      const least = options.prunesTime && hasType(gate, 'sand', 'spare') ? leastDurations(engine) : undefined;
      const all = least && children.reduce((sum, child) => sum.add(least.get(child)!), context.slack);
      children.forEach((child, place) => {
        const [need, cares] = [inputNeed(gate, place, context.need), inputNeed(gate, place, context.cares)];
        const slack = all ? all.sub(least.get(child)!) : context.slack;
        pending.push([
          child,
          { need, cares, slack, parallel: context.parallel && isParallel, pooled: context.pooled },
        ]);
      });
    }
  }
  return tasks.reverse();
}

function searchFor(
  engine: Engine,
  focus: Focus,
  id: NodeId,
  context: Context,
  { folds, prunesTime }: PlanOptions,
): Searched {
  const { cares, parallel, need, slack } = context;
  const subsetsSuffice = (circuit: Circuit): boolean =>
    focus.query.goal !== 'every' && subsetsWeighBetter(engine, focus, circuit);
  const isMinimal = (circuit: Circuit): boolean =>
    circuit.steady && (cares === 'none' || (cares === 'low' && circuit.flat)) && subsetsSuffice(circuit);
  const coarse = engine.circuit(id, 'coarse');
  const circuit = isMinimal(coarse) && (coarse.flat || !prunesTime) ? coarse : engine.circuit(id, 'fine');
  const minimal = isMinimal(circuit);
  const folded = minimal && circuit.flat && folds && parallel;
  return {
    circuit,
    minimal,
    settling: !minimal && (cares === 'none' || parallel) && subsetsSuffice(circuit),
    uniform: minimal && (need === 'none' || folded) && focus.tracked.length === 0,
    units: {
      need: prunesTime ? 'low' : 'none',
      cares: minimal ? cares : 'full',
      parallel: folded,
      slack,
      pooled: true,
    },
  };
}

/** Whether leaving steps out can only help, in each weight that the query cares about. */
function subsetsWeighBetter(engine: Engine, focus: Focus, circuit: Circuit): boolean {
  return [...focus.cared].every(
    ([measure, { low, high }]) =>
      measure === TIME ||
      (circuit.isAdditive(measure) &&
        (!low || keepsSign(engine, measure, 1)) &&
        (!high || keepsSign(engine, measure, -1))),
  );
}

/** Whether no node's weight is ever below zero (1), or ever above it (-1). */
export function keepsSign(engine: Engine, weight: string, sign: 1 | -1): boolean {
  const { structure, timing } = engine;
  const fits = (amount: Linear): boolean =>
    sign > 0 ? timing.order.atMost(Linear.zero, amount) : timing.order.atMost(amount, Linear.zero);
  return engine.remembered(`sign ${sign} ${weight}`, () =>
    structure.wiring.order.every((id) => fits(structure.weight(id, weight))),
  );
}

/** A lower bound on how long each module takes to succeed. */
function leastDurations(engine: Engine): ReadonlyMap<NodeId, Rational> {
  return engine.remembered('least durations', () => {
    const least = new Map<NodeId, Rational>();
    for (const { id, kind, children } of engine.structure.parts) {
      const node = engine.structure.model.nodes[id];
      const inputs = children.map((child) => least.get(child)!);
      if (kind === 'leaf' && node.kind === 'leaf')
        least.set(id, lowest(node.minTime, engine.domain) as Rational);
      else if (kind !== 'tree') least.set(id, ZERO);
      else if (hasType(node, 'sand', 'spare'))
        least.set(
          id,
          inputs.reduce((a, b) => a.add(b)),
        );
      else least.set(id, inputs.reduce(hasType(node, 'and', 'pand') ? max : min));
    }
    return least;
  });
}
