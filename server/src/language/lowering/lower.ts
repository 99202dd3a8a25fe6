import type { Model, ModelNode, NodeId } from '../../model';
import { Attributes } from './attributes';
import type { Context } from './context';
import { checkCyclesAndDepth } from './cycles';
import { lowerDefenses } from './defenses';
import { Gates } from './gates';
import { lowerParameters, warnUnusedParameters } from './parameters';
import { warnIdleWeights, warnUnreachable } from './reachability';
import { findRefusals } from './refusals';
import { Structure } from './structure';
import { checkTimes } from './times';
import { Values } from './values';

export interface Lowered {
  /** The model, as far as it could be read. In it, a gate whose inputs or keyword are wrong is an annotation. */
  readonly draft: Model;
  /** The nodes whose own statement has an error, so that the draft says nothing true of them. */
  readonly faulty: ReadonlySet<NodeId>;
}

/**
 * Checks a file and builds its model. The nodes of the model are those of the syntax tree, in order.
 * @param top Takes the place of the node that `toplevel` names.
 */
export function lower(context: Context, top?: NodeId): Lowered {
  const { file, report } = context;
  const structure = new Structure(context, top);
  checkCyclesAndDepth(context, structure);
  const gates = new Gates(context, structure);
  const meanings = file.nodes.map((_, id) => (structure.isLeaf(id) ? undefined : gates.meaningOf(id)));

  const values = new Values(context);
  const attributes = new Attributes(context, values);
  const faulty = new Set(structure.faulty);
  const amounts = file.nodes.map((node, id) => {
    const before = report.errorCount;
    const result = attributes.of(node);
    if (report.errorCount > before) faulty.add(id);
    return result;
  });
  attributes.noteForeign();
  const parameters = lowerParameters(context, values, attributes.weightNames.values());
  for (const id of checkTimes(context, amounts, parameters)) faulty.add(id);

  const nodes = file.nodes.map(({ name }, id): ModelNode => {
    const line = report.lineOf(structure.nameSpan(id));
    const { weights, minTime, maxTime, isImpossible, hasZeroRate } = amounts[id];
    const meaning = meanings[id];
    if (meaning)
      return {
        name,
        line,
        weights,
        ...meaning,
        ...(isImpossible && meaning.kind === 'gate' && { blocked: true }),
      };
    const marks = { ...(isImpossible && { onlyForced: true }), ...(hasZeroRate && { zeroRate: true }) };
    return { kind: 'leaf', name, line, inputs: structure.inputs[id], weights, minTime, maxTime, ...marks };
  });
  const defenses = lowerDefenses(context, values, (id) => structure.dummies.has(id) || gates.folded.has(id));
  const model: Model = {
    nodes,
    top: structure.top ?? 0,
    parameters,
    weights: attributes.weights,
    unusedWeights: attributes.unusedWeights,
    defenses,
    refusals: [],
  };
  if (!context.isFaultless) return { draft: model, faulty };

  warnUnusedParameters(context, values);
  warnUnreachable(context, structure, model);
  warnIdleWeights(context, structure, nodes, gates.folded);
  return { draft: { ...model, refusals: findRefusals(context, structure, model, gates.folded) }, faulty };
}
