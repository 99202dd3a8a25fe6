// From the syntax tree to the model. Nothing here reports a problem: what is wrong is left out, and checked later.
import { type AstNode, AstUtils } from 'langium';
import { ZERO } from '../../geometry';
import type { Model, ModelNode, NodeId, Parameter } from '../../model';
import { lexedOf } from '../syntax/lexer';
import { Attributes } from './attributes';
import { chancesOf } from './chances';
import { cutCycles } from './cycles';
import { lowerDefense } from './defenses';
import { Dormancy, type WarmSpare } from './dormancy';
import { infinityOf, numberOf } from './evaluate';
import { badValuesOf, type Flaw, lineOfFlaw, refusingFlaws } from './flaws';
import { meaningOf } from './gates';
import { findUnsupported, type Unsupported } from './refusals';
import { foldSequences } from './sequences';
import { Structure } from './structure';
import { findUnread } from './unread';
import type * as ast from '../generated/ast';

/** The model of a file, and what was found on the way to it, which the checks read. */
export interface Lowering extends ReturnType<typeof cutCycles> {
  readonly file: ast.File;
  readonly draft: Model;
  readonly flaws: readonly Flaw[];
  /** The flaws that stop every analysis of the top. */
  readonly refusing: ReadonlySet<Flaw>;
  readonly structure: Structure;
  readonly attributes: Attributes;
  readonly unsupported: readonly Unsupported[];
  readonly warmSpares: readonly WarmSpare[];
}

const lowerings = new WeakMap<AstNode, Lowering>();

/**
 * Of the file that holds `node`, worked out once.
 * @param top Takes the place of the node that `toplevel` names. Only the first call for a file can choose it.
 */
export function loweringOf(node: AstNode, top?: NodeId): Lowering {
  const file = AstUtils.findRootNode(node) as ast.File;
  if (!lowerings.has(file)) lowerings.set(file, lower(file, top));
  return lowerings.get(file)!;
}

function lower(file: ast.File, top?: NodeId): Lowering {
  const { lines } = lexedOf(file);
  const structure = new Structure(file, top);
  const cuts = cutCycles(structure);
  const folding = foldSequences(structure);
  const attributes = new Attributes(file);
  const flaws = findUnread(structure, attributes);
  const maintained = new Set(flaws.filter(({ stops }) => stops === 'repair').map(({ owner }) => owner));
  const nodes = file.nodes.map((node, id): ModelNode => {
    const [name, line] = [node.name, lines.positionAt(node.$cstNode!.offset).line + 1];
    const amounts = attributes.of(node);
    const chances = { ...chancesOf(node, attributes, flaws), ...(maintained.has(id) && { repaired: true }) };
    if (structure.isLeaf(id))
      return { kind: 'leaf', name, line, inputs: structure.inputs[id], ...amounts, ...chances };
    const meaning = meaningOf(structure, folding, id);
    const isBlocked = amounts.onlyForced && meaning.kind === 'gate';
    return { name, line, weights: amounts.weights, ...meaning, ...(isBlocked && { blocked: true }) };
  });
  const defenses = file.defenses.map((defense) => lowerDefense(defense, nodes, attributes));
  const weights = [...attributes.weightNames.values()];
  const dormancy = new Dormancy(file, attributes, nodes);
  const model: Model = {
    nodes: dormancy.nodes,
    top: structure.top ?? 0,
    parameters: file.parameters.map((parameter) => lowerParameter(parameter, attributes)),
    weights: weights
      .filter((name) => attributes.usedWeights.has(name))
      .map((name) => attributes.measureOf(name)),
    unusedWeights: weights.filter((name) => !attributes.usedWeights.has(name)),
    ...forProbabilities(structure),
    defenses,
    refusals: [],
  };
  const unsupported = structure.top === undefined ? [] : findUnsupported(structure, model, folding.folded);
  const warmSpares = dormancy.warmSparesOf(model);
  const refusing = refusingFlaws(flaws, structure, model);
  const refusals = [
    ...defenses
      .filter(
        ({ chance, deployed, effects }) => chance ?? deployed ?? effects.some(({ kind }) => kind !== 'block'),
      )
      .map(({ name }) => ({ message: `"${name}" does more than block, which is not supported.`, line: 1 })),
    ...unsupported
      .filter(({ affectsTop }) => affectsTop)
      .map(({ id, message }) => ({ message, line: nodes[id].line, node: id })),
    ...[...refusing].map((flaw) => ({ message: flaw.message, line: lineOfFlaw(flaw) })),
    ...warmSpares.map(({ message, owner }) => ({ message, line: nodes[owner].line, scenariosOnly: true })),
  ];
  const draft = { ...model, refusals, badValues: badValuesOf(flaws, structure, model) };
  return { file, draft, flaws, refusing, structure, attributes, unsupported, warmSpares, ...cuts };
}

function forProbabilities({ file, constructs }: Structure): Pick<Model, 'mission' | 'repairModules'> {
  const time = file.missions.at(0)?.time;
  const isRepair = (id: NodeId): boolean => constructs[id] === 'repair' || constructs[id] === 'inspection';
  return {
    mission: time && (infinityOf(time) ? 'inf' : numberOf(time)),
    repairModules: [...constructs.keys()].filter(isRepair),
  };
}

/** A parameter's role comes from its use. */
function lowerParameter(parameter: ast.Parameter, { uses }: Attributes): Parameter {
  const [role = 'unused'] = uses.get(parameter)?.keys() ?? [];
  const low = parameter.low ? numberOf(parameter.low) : ZERO;
  const high = parameter.high && numberOf(parameter.high);
  return { name: parameter.name, role, low: low ?? (role === 'timing' ? ZERO : null), high: high ?? null };
}
