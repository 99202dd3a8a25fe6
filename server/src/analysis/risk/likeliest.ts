import type { Scenario } from '../../engine';
import { type Rational, toNumber } from '../../geometry';
import { folded, type Measure, type Model, type NodeId, withWeight } from '../../model';
import { chanceBy } from '../../probability';
import type { Listed, Synthesis } from '../answers';
import { applyQuestion } from '../problem';
import type { SynthesisQuestion } from '../question';
import { withoutRepairModules } from './admission';
import { withCoins } from './coins';
import { solverTime, Study } from './study';

/** A leaf that is forced owes nothing to its chance. */
const LOG_CHANCE: Measure = { name: 'log chance', direction: 'high', countsWhenForced: false };

/** Logarithms are rounded to whole numbers of these parts of 1, which is as fine as the chances themselves. */
const PARTS = 1e15;

/**
 * The scenarios by the product of their steps' chances of succeeding in time, highest first.
 * The engine ranks by sums, so each leaf gets one more weight: the logarithm of its chance.
 */
export function likeliest(
  source: Model,
  question: SynthesisQuestion,
  synthesize: (model: Model, question: SynthesisQuestion) => Synthesis,
): Synthesis {
  const study = new Study(source, { ...question, metric: 'unreliability', withoutRepair: true });
  const chances = new Map(study.leaves.map((id) => [id, chanceBy(study.lawOf(id), solverTime(study.time))]));
  const plain = folded(withoutRepairModules(source, question));
  // To get past a defense that may not work is one more step, which counts once however many nodes it guards.
  const model = withCoins(applyQuestion(plain, { deploy: question.deploy }));
  const isOwn = (id: NodeId): boolean => id < plain.nodes.length;
  model.nodes.forEach((node, id) => {
    if (!isOwn(id) && node.kind === 'leaf') chances.set(id, toNumber(node.chances!.prob as Rational));
  });
  const logs = new Map<NodeId, bigint>();
  for (const [id, chance] of chances)
    if (chance > 0) logs.set(id, BigInt(Math.round(PARTS * Math.log(chance))));
  // A step with no chance weighs more than all others together.
  const never = [...logs.values()].reduce((sum, log) => sum + log, -1n);
  const weighted = withWeight(model, LOG_CHANCE, (id) => (chances.has(id) ? (logs.get(id) ?? never) : 0));
  const synthesis = synthesize(weighted, { ...question, sort: LOG_CHANCE.name });
  const withProbability = (scenario: Scenario): Listed => ({
    ...scenario,
    steps: scenario.steps.filter(isOwn),
    gates: scenario.gates.filter(isOwn),
    totals: new Map([...scenario.totals].filter(([weight]) => weight !== LOG_CHANCE.name)),
    // Rounded, so that equal products stay equal whatever the order of their factors.
    probability: Number(
      scenario.steps.reduce((product, id) => product * chances.get(id)!, 1).toPrecision(12),
    ),
  });
  // What attempts cost plays no part in a scenario.
  const basis = { ...study.basis(), freeSteps: [], costlyGates: [] };
  return { ...synthesis, scenarios: synthesis.scenarios.map(withProbability), basis };
}
