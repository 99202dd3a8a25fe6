import { beforeRedundancy, Engine } from '../engine';
import { assumesLess, assumptionsOf, COST, folded, heldAsTop, type Model, type NodeId } from '../model';
import type { GateReaches, Reach } from './answers';
import { accidentProne, ofKind } from './kinds';
import { answering, problemOf } from './problem';
import type { Question } from './question';

const FIRST_GATE_EFFORT = 50_000;
const WORK_PER_MODULE = 200;

/** The best cost and the best time of each gate that can affect the top, each taken as the top. */
export function gateReaches(model: Model, question: Question = {}): GateReaches {
  const gates = new Map<NodeId, Reach>();
  const answer = answering(model, { ...question, kind: 'all', maxFaults: undefined }, (problem, budget) => {
    const { kind = 'all', maxFaults } = question;
    const engine = new Engine(ofKind(problem, { maxFaults }), budget);
    const wanted = engine.structure.nodes.filter((id) => model.nodes[id]?.kind === 'gate');
    // All scenarios of the other gates are attacks, and a search with no kind is the quicker.
    const isProne = kind === 'all' ? () => false : accidentProne(engine.structure);
    const held = heldAsTop(model);
    const free = wanted.filter((id) => !held.has(id));
    const [prone, others] = [free.filter(isProne), free.filter((id) => !isProne(id))];
    const ruleOut = (ids: readonly NodeId[]): void => ids.forEach((id) => gates.set(id, 'unreachable'));
    if (engine.domain.isEmpty()) return ruleOut(wanted);
    if (kind === 'accident') ruleOut(others);
    else solveGates(engine, others, gates);
    if (prone.length > 0) solveGates(new Engine(ofKind(problem, question), budget), prone, gates);
    for (const top of wanted.filter((id) => held.has(id))) {
      const own = new Engine(ofKind(problemOf(folded({ ...model, top }), question), question), budget);
      gates.set(top, own.domain.isEmpty() ? 'unreachable' : reachOf(own));
    }
  });
  return { ...answer, gates };
}

/** The easy gates come first, so that a hard one, and a stop there, keeps no other from its answer. */
function solveGates(engine: Engine, wanted: readonly NodeId[], gates: Map<NodeId, Reach>): void {
  const { problem, budget, structure } = engine;
  const { model, narrowing, filters } = problem;
  const bounded = new Set([...narrowing.variables, ...filters.flatMap(({ variables }) => variables)]);
  const freer = new Set(wanted.filter(assumesLess(model, bounded)));
  const engineFor = (top: NodeId): Engine =>
    engine.with(freer.has(top) ? { assumptions: assumptionsOf({ ...model, top }) } : {}, top);
  if (beforeRedundancy(model, filters).length === 0) {
    const work = 4 * FIRST_GATE_EFFORT + WORK_PER_MODULE * structure.order.length;
    const alike = wanted.filter((id) => !freer.has(id));
    budget.strictAttempt(work, () => readFromOnePass(engine, alike, gates));
  }
  for (let effort = FIRST_GATE_EFFORT; !wanted.every((id) => gates.has(id)); effort *= 8) {
    const hard = new Set<NodeId>();
    for (const root of wanted) {
      if (gates.has(root)) continue;
      const isAboveHard = model.nodes[root].inputs.some((input) => hard.has(input));
      const reach = isAboveHard ? undefined : budget.strictAttempt(effort, () => reachOf(engineFor(root)));
      if (reach) gates.set(root, reach);
      else hard.add(root);
    }
  }
}

function reachOf(engine: Engine): Reach {
  const cheapest = engine.best();
  return cheapest ? { cheapest: cheapest.best(COST), fastest: engine.fastest()! } : 'unreachable';
}

// Shortcut: solving the top solves the modules below it on the way, for the hints of a chain of 500 gates.
function readFromOnePass(engine: Engine, wanted: readonly NodeId[], gates: Map<NodeId, Reach>): void {
  const [cheapestOf, fastestOf] = [engine.cheapestOfModules(), engine.fastestOfModules()];
  for (const id of wanted.toReversed()) {
    const cheapest = cheapestOf(id);
    const fastest = cheapest && fastestOf(id);
    if (cheapest === null) gates.set(id, 'unreachable');
    else if (fastest) gates.set(id, { cheapest, fastest });
  }
}
