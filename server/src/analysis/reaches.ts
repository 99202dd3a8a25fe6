import { min, type Rational } from '../geometry';
import { COST, type Model, type NodeId } from '../model';
import type { GateReaches, Reach } from './answers';
import { CandidateSet } from './candidates/candidates';
import { Engine } from './engine';
import type { Question } from './question';
import { bestIn, fastest, timeSummaries } from './scenarios/best';
import { answering } from './setting';
import { earliest } from './timing/regions';

const FIRST_GATE_EFFORT = 50_000;
const WORK_PER_PART = 200;

/** The best cost and the best time of each gate that can affect the top, each taken as the top. */
export function gateReaches(model: Model, question: Question = {}): GateReaches {
  const gates = new Map<NodeId, Reach>();
  const answer = answering(model, question, (setting, budget) => {
    const engine = new Engine(setting, budget);
    const wanted = engine.structure.wiring.order.filter((id) => model.nodes[id]?.kind === 'gate');
    if (engine.domain.isEmpty()) for (const id of wanted) gates.set(id, 'unreachable');
    else solveGates(engine, wanted, gates);
  });
  return { ...answer, gates };
}

/** The easy gates come first, so that a hard one, and a stop there, keeps no other from its answer. */
function solveGates(engine: Engine, wanted: readonly NodeId[], gates: Map<NodeId, Reach>): void {
  const { setting, budget, structure } = engine;
  if (setting.filters.length === 0) {
    const work = 4 * FIRST_GATE_EFFORT + WORK_PER_PART * structure.parts.length;
    budget.strictAttempt(work, () => readFromOnePass(engine, wanted, gates));
  }
  for (let effort = FIRST_GATE_EFFORT; gates.size < wanted.length; effort *= 8) {
    const hard = new Set<NodeId>();
    for (const root of wanted) {
      if (gates.has(root)) continue;
      const isAboveHard = setting.model.nodes[root].inputs.some((input) => hard.has(input));
      const reach = isAboveHard
        ? undefined
        : budget.strictAttempt(effort, () => reachOf(new Engine(setting, budget, { root })));
      if (reach) gates.set(root, reach);
      else hard.add(root);
    }
  }
}

function reachOf(engine: Engine): Reach {
  const cheapest = bestIn(engine, COST);
  return cheapest ? { cheapest: cheapest.best(COST), fastest: fastest(engine)! } : 'unreachable';
}

/** Solving the top solves the modules below it on the way. */
function readFromOnePass(engine: Engine, wanted: readonly NodeId[], gates: Map<NodeId, Reach>): void {
  const { built, scores } = new CandidateSet(engine, { goal: 'best', order: COST, wanted: 1 }).builder;
  if (!scores.exact) return;
  const { summaries } = timeSummaries(engine);
  for (const id of wanted) {
    const candidates = built.get(id);
    const times = candidates?.precise && candidates.sharp && summaries.success(id, 'low');
    if (!times) continue;
    const firsts = candidates.groups.flatMap(({ family }) => family.at(0, engine.budget) ?? []);
    const costs = firsts.map(({ score }): Rational => scores.value(score));
    gates.set(
      id,
      costs.length === 0
        ? 'unreachable'
        : { cheapest: costs.reduce(min), fastest: earliest(times, summaries.instance.timing)! },
    );
  }
}
