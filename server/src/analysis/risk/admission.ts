// Checks that a model can be given probabilities, and prepares it for that.
import { remembered } from '../../common';
import { hasProbabilities, hasType, type Model, type NodeId, withFoldedSpares } from '../../model';
import { FLAGS } from '../controls';
import { type ChanceQuestion, PROBABILITY, RefusalError } from '../question';
import { withGateDependents } from './gate-dependents';
import { neverRepaired, withInspected } from './upkeep';
import { runningForChances } from './wiring';

const NO_PROBABILITY =
  'The model has no probabilities. Give its leaves a failure rate, as in `lambda=0.001`, or a chance of success, as in `prob=0.2`.';
const repairAdvice = ({ withoutRepair } = FLAGS): string =>
  `For the probabilities as if nothing were ever repaired, use ${withoutRepair}.`;

/** Whether the name of a measure means the probability, and no weight that the file declares. */
export function meansProbability({ weights }: Model, measure?: string): boolean {
  return measure === PROBABILITY && !weights.some(({ name }) => name === PROBABILITY);
}

/**
 * The model without the repair modules that cannot be followed, or else a `RefusalError` for one that can affect the top.
 * One that is an input can be left out only of an OR, where it makes no difference that it never succeeds.
 */
export function withoutRepairModules(model: Model, { withoutRepair, controls }: ChanceQuestion): Model {
  const modules = new Set(model.repairModules);
  if (modules.size === 0) return model;
  const nodes = model.nodes.map((node) => {
    const inputs = node.inputs.filter((input) => !modules.has(input));
    return hasType(node, 'or') && inputs.length > 0 ? { ...node, inputs } : node;
  });
  const needed = new Set([model.top, ...nodes.flatMap((node, id) => (modules.has(id) ? [] : node.inputs))]);
  const lifted = model.refusals.filter(
    ({ kind, node }) => kind === 'unsupported' && modules.has(node) && !needed.has(node),
  );
  if (lifted.length > 0 && !withoutRepair)
    throw new RefusalError(`${lifted[0].message} ${repairAdvice(controls)}`, lifted[0].origin);
  return { ...model, nodes, refusals: model.refusals.filter((refusal) => !lifted.includes(refusal)) };
}

/** With repair and without. A sweep asks at each value, and what is known of a model is kept with that object. */
const known = [new WeakMap<Model, Model>(), new WeakMap<Model, Model>()];

/** The model as the questions about probability take it. It may have more nodes, after its own. */
export function admitted(model: Model, question: ChanceQuestion): Model {
  return remembered(known[question.withoutRepair ? 1 : 0], model, () => admit(model, question));
}

function admit(model: Model, question: ChanceQuestion): Model {
  const refusals = model.refusals.filter(({ kind }) => !['warm spare', 'tangled', 'negation'].includes(kind));
  const lifted = refusals.length < model.refusals.length ? { ...model, refusals } : model;
  const followed = withoutRepairModules(lifted, question);
  const taken = withFoldedSpares(
    withGateDependents(question.withoutRepair ? neverRepaired(followed) : withInspected(followed)),
  );
  // More leaves run for a probability than for a scenario, and their times bring assumptions too.
  return taken.parameters.length > 0 ? { ...taken, running: runningForChances(taken) } : taken;
}

/** Throws `RefusalError` for what synthesis can ignore, and probabilities cannot. */
export function checkAdmissible(
  model: Model,
  relevant: ReadonlySet<NodeId>,
  { withoutRepair, controls }: ChanceQuestion,
): void {
  const { nodes, badValues = [] } = model;
  if (!hasProbabilities(model)) throw new RefusalError(NO_PROBABILITY, nodes[model.top].origin);
  const bad = badValues.find(({ node, isRepair }) => relevant.has(node) && !(isRepair && withoutRepair));
  if (bad) {
    const advice = bad.isRepair ? repairAdvice(controls) : 'So no probability can be given.';
    throw new RefusalError(`${bad.message} ${advice}`, bad.origin);
  }
}
