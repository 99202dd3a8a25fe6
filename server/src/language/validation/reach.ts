// What is unused, out of reach or not analysed.
import { postOrder } from '../../common';
import {
  folded,
  goalModels,
  goalsOf,
  isSequence,
  type NodeId,
  type Obstacle,
  relevantNodes,
  tiesOf,
} from '../../model';
import { isIncluded, isOwn } from '../files/part';
import type { File } from '../generated/ast';
import { loweringOf } from '../lowering/lower';
import { isDependency } from '../lowering/structure';
import { code, named } from '../names';
import { type Accept, at, type Checks } from './checks';

const ONLY_PROBABILITIES = 'Until then only probabilities can be given.';

export const reachChecks: Checks = {
  File: [
    warnUnusedParameters,
    warnUnreachable,
    warnDroppedWaits,
    warnUnsupported,
    warnWarmSpares,
    warnTangled,
  ],
};

function warnUnusedParameters(file: File, accept: Accept): void {
  const { uses } = loweringOf(file).attributes;
  const inMission = file.missions.flatMap(({ time }) => time.parameters.map(({ ref }) => ref));
  for (const node of file.parameters.filter(
    (each) => isOwn(each) && !uses.has(each) && !inMission.includes(each),
  ))
    accept('warning', `The parameter ${code(node.name)} is never used.`, at(node, 'name', 'unused-param'));
}

/** To choose another top adds no warning. */
function warnUnreachable(file: File, accept: Accept): void {
  const { structure, draft: rooted } = loweringOf(file);
  const draft = folded(rooted);
  const { constructs, parents, written } = structure;
  // A dependency or a constraint needs no parent: it belongs with the nodes that it acts on.
  const actsOn = (statement: NodeId, id: NodeId): boolean =>
    draft.nodes[statement].kind !== 'gate' &&
    (!isDependency(constructs[statement]) || written[statement][0] !== id);
  const next = (id: NodeId): readonly NodeId[] => {
    const attached = parents[id]?.filter((statement) => actsOn(statement, id)) ?? [];
    return attached.length === 0 ? written[id] : written[id].concat(attached);
  };
  const tops = [...new Set([draft.top, draft.toplevel])];
  const roots = tops.flatMap((top) => relevantNodes(top === draft.top ? draft : { ...draft, top }));
  const goals = goalsOf(draft);
  const required = draft.requirements?.map(({ node }) => node) ?? [];
  const reached = new Set(postOrder([...roots, ...goals, ...required], next));
  file.nodes.forEach((node, id) => {
    // An annotation has its own warning.
    if (reached.has(id) || draft.nodes[id].kind === 'annotation' || isIncluded(node)) return;
    const nothing = goals.length > 0 ? 'Neither the top nor a goal can' : 'The top cannot';
    accept('warning', `${nothing} reach ${named(node.name)}, so it plays no part.`, at(node, 'name'));
  });
}

/** Scenarios then allow more than the SEQ does. */
function warnDroppedWaits(file: File, accept: Accept): void {
  const { structure, draft: rooted } = loweringOf(file);
  const draft = folded(rooted);
  for (const [id, node] of draft.nodes.entries()) {
    if (!isSequence(node) || rooted.refusals.some((each) => each.node === id)) continue;
    const { awaited } = tiesOf(draft);
    const passed = new Set<NodeId>();
    for (const later of node.inputs) {
      const waits = new Set([later, ...(awaited.get(later) ?? [])]);
      const earlier = [...passed.add(later)].find((input) => !waits.has(input));
      if (earlier === undefined) continue;
      const [first, second] = [structure.nameOf(earlier), structure.nameOf(later)];
      const message = `${second} cannot wait for ${first}, which depends on it, so scenarios take the two in any order. Put the steps that come before ${second} here, in place of ${first}.`;
      accept('warning', message, at(file.nodes[id], 'gate'));
      break;
    }
  }
}

function warnWarmSpares(file: File, accept: Accept): void {
  for (const { owner, attribute, message } of loweringOf(file).warmSpares) {
    const fix = file.nodes[owner].gate === undefined ? 'warm-spare' : 'needless-attribute';
    accept('warning', `${message} ${ONLY_PROBABILITIES}`, at(attribute, attribute.$cstNode, fix));
  }
}

function warnTangled(file: File, accept: Accept): void {
  const { nodes, refusals } = loweringOf(file).draft;
  for (const { node, message } of refusals.filter(({ kind }) => kind === 'tangled')) {
    const fix = isSequence(nodes[node]) ? 'tangled-seq' : 'tangled-spare';
    accept('warning', `${message} ${ONLY_PROBABILITIES}`, at(file.nodes[node], 'gate', fix));
  }
}

function warnUnsupported(file: File, accept: Accept): void {
  const { draft } = loweringOf(file);
  const { obstacles, refusals } = draft;
  const refusing = new Set(refusals);
  const refusalsAt = (tops: NodeId[]): Set<Obstacle> =>
    new Set(obstacles.length > 0 ? goalModels(draft, tops).flatMap((each) => each.refusals) : []);
  const ofGoals = refusalsAt(goalsOf(draft));
  const ofRequirements = refusalsAt(draft.requirements?.map(({ node }) => node) ?? []);
  for (const obstacle of obstacles) {
    const [{ kind, node: id, message }, affectsTop] = [obstacle, refusing.has(obstacle)];
    if (kind !== 'unsupported' && !(kind === 'no outcome' && affectsTop)) continue;
    const outcome = affectsTop
      ? 'Until then the model cannot be analysed, since it can affect the top.'
      : ofGoals.has(obstacle)
        ? 'Until then a goal that it can affect cannot be assessed.'
        : ofRequirements.has(obstacle)
          ? 'Until then a requirement that it can affect cannot be checked.'
          : 'Here it cannot affect the top, and is ignored.';
    accept('warning', `${message} ${outcome}`, at(file.nodes[id], 'gate'));
  }
}
